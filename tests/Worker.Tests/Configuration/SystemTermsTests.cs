using EnsMon.Diagnostics.Localization;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Tests.Configuration;

public sealed class SystemTermsTests
{
    // On a sphere of 6,371 km, 0.2 radians are 1,274.2 km, and DART's weight reaches zero at twice that.
    [Theory]
    [InlineData("dart_cutoff: 0.2", 2548.4, 0.4, null)]
    [InlineData("gsi_corrlength: 1250", 1250, null, null)]
    [InlineData("jedi_lengthscale: 1250e3", 1250, null, null)]
    [InlineData("enkfc_locrad: 500", 500, null, TaperShape.EnkfC)]
    [InlineData("enkfc_locrad: 500, taper: gaussian", 500, null, TaperShape.Gaussian)]
    public void A_cutoff_is_read_in_each_systems_terms(string entry, double km, double? ring, TaperShape? taper)
    {
        var local = Load($"local: {{ {entry} }}").Shared.Local;

        Assert.Equal((km, ring, taper), (local.CutoffKm, local.RingCutoff, local.Taper));
    }

    [Fact]
    public void Streams_and_types_take_them_too()
    {
        var local = Load("""
            local: { cutoff_km: 700 }
            streams: [{ name: a, path: ., local: { gsi_corrlength: 900, types: [{ type: sonde, enkfc_locrad: 300 }] } }]
            """).Streams[0].Local;

        Assert.Equal((900, 300), (local.CutoffKm, local.Types[0].CutoffKm));
    }

    [Theory]
    [InlineData("cutoff_km: 700", "local.jedi_lengthscale=2e6", 2000)]
    [InlineData("dart_cutoff: 0.1", "local.cutoff_km=700", 700)]
    [InlineData("dart_cutoff: 0.1", "local.gsi_corrlength=800", 800)]
    public void A_later_source_wins_in_whichever_terms(string entry, string assignment, double km) =>
        Assert.Equal(km, Load($"streams: [{{ name: a, path: ., local: {{ {entry} }} }}]", assignment).Streams[0].Local.CutoffKm);

    [Theory]
    [InlineData("dart_cutoff: 0.2, cutoff_km: 700", "one of two cut-offs")]
    [InlineData("dart_cutoff: 0.2, gsi_corrlength: 700", "one of two cut-offs")]
    [InlineData("dart_cutoff: -1", "dart_cutoff must be above 0")]
    [InlineData("dart_cutoff: wide", "dart_cutoff: 'wide' is not a number")]
    [InlineData("dart_cutoff: [1, 2]", "takes a single value")]
    public void A_mistake_is_refused_with_its_line(string entry, string cause) =>
        Assert.Matches($"line 1: .*{cause}", Assert.Throws<UsageException>(() => Load($"local: {{ {entry} }}")).Message);

    [Theory]
    [InlineData("cutoff_km=0.2", 0.2, 1)]
    [InlineData("cutoff_km=12", 12, 0)]
    [InlineData("dart_cutoff=0.2", 2548.4, 0)]
    public void A_cutoff_that_looks_like_DARTs_is_asked_about_and_kept(string assignment, double km, int questions)
    {
        var warnings = new List<string>();

        var settings = SettingsLoader.Load(null, [SettingOverride.Parse($"local.{assignment}")], warnings.Add);

        Assert.Equal((km, questions), (settings.Shared.Local.CutoffKm, warnings.Count));
        Assert.All(warnings, warning => Assert.Contains("--dart-cutoff 0.2", warning));
    }

    private static Settings Load(string yaml, params string[] assignments)
    {
        using var folder = new TempFolder();
        var path = Path.Combine(folder.Path, "ensmon.yaml");
        File.WriteAllText(path, yaml);
        return SettingsLoader.Load(path, [.. assignments.Select(SettingOverride.Parse)]);
    }
}
