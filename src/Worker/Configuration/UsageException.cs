namespace EnsMon.Worker.Configuration;

/// <summary>Wrong usage or configuration. The message is shown as it is, and the program exits with 2.</summary>
internal sealed class UsageException(string message) : Exception(message);
