namespace EnsMon.Ingest.NetCdf.Hdf5;

/// <summary>The header messages that are read, or safe to pass over (§IV.A.2). An object with any other is left to libnetcdf.</summary>
internal enum MessageType
{
    Nothing = 0x00,
    Dataspace = 0x01,
    LinkInfo = 0x02,
    Datatype = 0x03,
    OldFillValue = 0x04,
    FillValue = 0x05,
    Link = 0x06,
    Layout = 0x08,
    GroupInfo = 0x0A,
    Filters = 0x0B,
    Attribute = 0x0C,
    Comment = 0x0D,
    OldTime = 0x0E,
    Continuation = 0x10,
    SymbolTable = 0x11,
    Time = 0x12,
    AttributeInfo = 0x15,
}
