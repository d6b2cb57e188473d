using System.Runtime.InteropServices;

namespace EnsMon.Ingest.NetCdf.Native;

/// <summary>The calls of netcdf.h that we use. Make them through <see cref="NetCdfLibrary.Call"/>.</summary>
internal static unsafe partial class NetCdfNative
{
    public const string Library = "netcdf";
    public const int Global = -1, NameSize = 257, MaxRank = 1024;

    [LibraryImport(Library)]
    public static partial nint nc_inq_libvers();

    [LibraryImport(Library)]
    public static partial nint nc_strerror(int status);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int nc_open(string path, int mode, int* id);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int nc_create(string path, int mode, int* id);

    [LibraryImport(Library)]
    public static partial int nc_close(int id);

    [LibraryImport(Library)]
    public static partial int nc_inq_grps(int id, int* count, int* ids);

    [LibraryImport(Library)]
    public static partial int nc_inq_grpname(int id, byte* name);

    [LibraryImport(Library)]
    public static partial int nc_inq_varids(int id, int* count, int* ids);

    [LibraryImport(Library)]
    public static partial int nc_inq_varname(int id, int variable, byte* name);

    [LibraryImport(Library)]
    public static partial int nc_inq_vartype(int id, int variable, int* type);

    [LibraryImport(Library)]
    public static partial int nc_inq_varndims(int id, int variable, int* rank);

    [LibraryImport(Library)]
    public static partial int nc_inq_vardimid(int id, int variable, int* dimensions);

    [LibraryImport(Library)]
    public static partial int nc_inq_var_chunking(int id, int variable, int* storage, long* lengths);

    [LibraryImport(Library)]
    public static partial int nc_inq_var_filter(int id, int variable, int* filter, nuint* count, uint* parameters);

    [LibraryImport(Library)]
    public static partial int nc_set_var_chunk_cache(int id, int variable, nuint bytes, nuint slots, float preemption);

    [LibraryImport(Library)]
    public static partial int nc_inq_varnatts(int id, int variable, int* count);

    [LibraryImport(Library)]
    public static partial int nc_inq_attname(int id, int variable, int attribute, byte* name);

    [LibraryImport(Library)]
    public static partial int nc_inq_dim(int id, int dimension, byte* name, nuint* length);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int nc_inq_att(int id, int variable, string name, int* type, nuint* length);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int nc_get_att_text(int id, int variable, string name, byte* text);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int nc_get_att_string(int id, int variable, string name, nint* strings);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int nc_get_att_double(int id, int variable, string name, double* values);

    [LibraryImport(Library)]
    public static partial int nc_get_vara_float(int id, int variable, long* start, long* count, float* values);

    [LibraryImport(Library)]
    public static partial int nc_get_vara_double(int id, int variable, long* start, long* count, double* values);

    [LibraryImport(Library)]
    public static partial int nc_get_vara_int(int id, int variable, long* start, long* count, int* values);

    [LibraryImport(Library)]
    public static partial int nc_get_vara_text(int id, int variable, long* start, long* count, byte* text);

    [LibraryImport(Library)]
    public static partial int nc_get_vara_string(int id, int variable, long* start, long* count, nint* strings);

    [LibraryImport(Library)]
    public static partial int nc_free_string(nuint count, nint* strings);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int nc_def_grp(int id, string name, int* group);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int nc_def_dim(int id, string name, nuint length, int* dimension);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int nc_def_var(int id, string name, int type, int rank, int* dimensions, int* variable);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int nc_put_att(int id, int variable, string name, int type, nuint length, void* values);

    [LibraryImport(Library)]
    public static partial int nc_def_var_chunking(int id, int variable, int storage, [In] long[] lengths);

    [LibraryImport(Library)]
    public static partial int nc_def_var_deflate(int id, int variable, int shuffle, int deflate, int level);

    [LibraryImport(Library)]
    public static partial int nc_put_vara(int id, int variable, [In] long[] start, [In] long[] count, void* values);

    [LibraryImport(Library)]
    public static partial int nc_put_var(int id, int variable, void* values);
}
