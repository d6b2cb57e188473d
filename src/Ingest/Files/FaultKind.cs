namespace EnsMon.Ingest.Files;

/// <summary>Why a file could not be used. The names are stored with descriptions, so they never change.</summary>
internal enum FaultKind
{
    /// <summary>The file's own fault: it is damaged, incomplete or of no use.</summary>
    Content,

    /// <summary>Permission was refused, or a folder could not be listed.</summary>
    Denied,
    Vanished,
    ChangedWhileRead,

    /// <summary>A disk or a quota is full.</summary>
    NoSpace,

    /// <summary>Any other failure of the file system, such as a stale handle or too many open files.</summary>
    Io,
    LibraryMissing,

    /// <summary>The database did not take the file's cycle.</summary>
    NotStored,

    /// <summary>The file crashed or hung the process that read it.</summary>
    ReaderFailed,
}
