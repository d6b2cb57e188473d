namespace EnsMon.Persistence;

/// <summary>A database that cannot be used. The message never holds a password.</summary>
/// <param name="isTransient">True where waiting may cure it: the server is down, or its disk is full.</param>
public sealed class DatabaseException(string message, bool isTransient = false) : Exception(message)
{
    public bool IsTransient { get; } = isTransient;

    /// <summary>True where migrations are due that this user may not apply.</summary>
    internal bool NeedsOwner { get; init; }
}
