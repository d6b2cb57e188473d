using System.Text;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Notifications.Channels;

internal static class Secrets
{
    private const int Longest = 16_384;

    /// <summary>Reads it afresh each time, so that a changed file needs no restart.</summary>
    /// <param name="key">Names it in errors.</param>
    public static string Read(this Secret secret, string key)
    {
        var source = secret.File ?? (secret.Env is null ? "its value" : $"the variable {secret.Env}");
        var text = secret.File is { } path ? ReadFile(path, key)
            : secret.Env is { } name ? Environment.GetEnvironmentVariable(name)
            : secret.Value;
        return text?.TrimEnd('\r', '\n') switch
        {
            null or "" => throw new DeliveryException($"{key}: {source} is {(text is null ? "not set" : "empty")}"),
            var line when line.Length > Longest || line.Any(char.IsControl) =>
                throw new DeliveryException($"{key}: {source} must hold one line of text"),
            var line => line,
        };
    }

    /// <summary>Takes every receiver's secrets out of what a server or a command has said.</summary>
    public static string Hide(string text, NotifySettings notify) =>
        notify.Receivers.SelectMany(FormsOf).OrderByDescending(form => form.Length)
            .Aggregate(text, (rest, form) => rest.Replace(form, Secret.Hidden));

    public static string Base64(string text) => Convert.ToBase64String(Encoding.UTF8.GetBytes(text));

    private static IEnumerable<string> FormsOf(ReceiverSettings receiver)
    {
        if (TryRead(receiver.Mail?.Password) is { } password)
            return [password, Base64(password), Base64($"\0{receiver.Mail!.User}\0{password}")];
        return new[] { TryRead(receiver.Webhook?.Url), TryRead(receiver.Webhook?.Token) }.OfType<string>();
    }

    private static string? TryRead(Secret? secret)
    {
        try
        {
            return secret?.Read("");
        }
        catch (DeliveryException)
        {
            // What cannot be read was not sent.
            return null;
        }
    }

    private static string ReadFile(string path, string key)
    {
        try
        {
            using var file = new StreamReader(path);
            var letters = new char[Longest + 3];
            return new string(letters, 0, file.ReadBlock(letters));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new DeliveryException($"{key}: {path} {(Path.Exists(path) ? "cannot be read" : "does not exist")}");
        }
    }
}
