using EnsMon.Ingest.Cycles;
using EnsMon.Ingest.Formats;
using EnsMon.Ingest.NetCdfObservations;

namespace EnsMon.Ingest.Tests.Cycles;

public sealed class FormatRegistryTests
{
    [Fact]
    public void Every_format_and_layout_is_listed_under_a_name_of_its_own()
    {
        var written = typeof(InputCatalog).Assembly.GetTypes()
            .Where(type => type.IsClass && (type.IsAssignableTo(typeof(IInputFormat)) || type.IsAssignableTo(typeof(INetCdfLayout))));
        var layouts = FormatRegistry.All.OfType<NetCdfFormat>().Select(format => format.Layout.GetType());

        Assert.Empty(written.Except(FormatRegistry.All.Select(format => format.GetType())).Except(layouts));
        Assert.Distinct(FormatRegistry.All.Select(format => format.Name));
    }

    [Fact]
    public void A_formats_name_tells_its_system()
    {
        Assert.Equal(AssimilationSystem.Dart, FormatRegistry.SystemOf("dart"));
        Assert.Equal(AssimilationSystem.Jedi, FormatRegistry.SystemOf("ioda"));
        Assert.Equal(AssimilationSystem.Gsi, FormatRegistry.SystemOf("gsi"));
        Assert.Equal(AssimilationSystem.Gsi, FormatRegistry.SystemOf("tar"));
        Assert.Equal(AssimilationSystem.Unknown, FormatRegistry.SystemOf("state"));
        Assert.Equal(AssimilationSystem.Unknown, FormatRegistry.SystemOf(""));
    }
}
