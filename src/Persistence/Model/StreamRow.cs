namespace EnsMon.Persistence.Model;

/// <summary>How a stream was last watched, so that other processes can look at the same folder in the same way.</summary>
/// <param name="Settings">JSON: the stream's settings, with its folder.</param>
/// <param name="Account">The account that the watcher wrote with.</param>
/// <param name="Reasons">JSON: what the watcher last saw in the folder that makes the verdict unknown.</param>
internal sealed record StreamRow(string Stream, string Settings, string Host, string Account, string Reasons);
