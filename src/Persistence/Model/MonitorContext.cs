using System.Text.Json;
using EnsMon.Diagnostics.Covariance;
using EnsMon.Diagnostics.Health;
using EnsMon.Diagnostics.Statistics;
using EnsMon.Persistence.Packing;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace EnsMon.Persistence.Model;

/// <summary>The one model. Each provider has a subclass, so that each has its own migrations.</summary>
internal abstract class MonitorContext(DbContextOptions options) : DbContext(options)
{
    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<DateTime>().HaveConversion<UtcConverter>();
        configurationBuilder.Properties<Severity>().HaveConversion<NameConverter<Severity>>();
        configurationBuilder.Properties<DfsEstimator>().HaveConversion<NameConverter<DfsEstimator>>();
        configurationBuilder.Properties<Definiteness>().HaveConversion<NameConverter<Definiteness>>();
        configurationBuilder.Properties<DetailKind>().HaveConversion<NameConverter<DetailKind>>();
        configurationBuilder.Properties<DetailState>().HaveConversion<NameConverter<DetailState>>();
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<CycleRow>().ToTable("cycle").HasKey(cycle => new { cycle.Stream, cycle.Time });
        modelBuilder.Entity<DocumentRow>().ToTable("document").HasKey(document => document.Hash);
        modelBuilder.Entity<StreamRow>().ToTable("stream").HasKey(row => row.Stream);
        modelBuilder.Entity<RefusalRow>().ToTable("refusal").HasKey(refusal => new { refusal.Stream, refusal.Path });
        modelBuilder.Entity<BaselineResetRow>().ToTable("baseline_reset").HasKey(reset => new { reset.Stream, reset.Time });
        modelBuilder.Entity<DescriptionRow>().ToTable("description").HasKey(row => new { row.Stream, row.Stamp });
        modelBuilder.Entity<TypeMonthRow>().ToTable("type_month").HasKey(row => new { row.Stream, row.Month, row.Region, row.Type, row.Category });
        modelBuilder.Entity<NotifiedRow>().ToTable("notified").HasKey(row => row.Stream);
        modelBuilder.Entity<OutboxRow>().ToTable("outbox").HasKey(row => new { row.Receiver, row.Id });

        Part<CycleDetailRow>(modelBuilder, "cycle_detail");
        Part<SourceFileRow>(modelBuilder, "source_file", nameof(SourceFileRow.Path));
        Sums<RegionSumsRow>(modelBuilder, "region_sums");
        Sums<TypeSumsRow>(modelBuilder, "type_sums", nameof(TypeSumsRow.Type));
        Sums<LayerSumsRow>(modelBuilder, "layer_sums", nameof(LayerSumsRow.Type), nameof(LayerSumsRow.Layer));
        Sums<ChannelSumsRow>(modelBuilder, "channel_sums", nameof(ChannelSumsRow.Type), nameof(ChannelSumsRow.Channel));
        Part<DetailRow>(modelBuilder, "detail",
            nameof(DetailRow.Kind), nameof(DetailRow.Subject), nameof(DetailRow.Region), nameof(DetailRow.Position));
        Part<StateSpreadRow>(modelBuilder, "state_spread", nameof(StateSpreadRow.Position));
        Part<LocalPointRow>(modelBuilder, "local_point", nameof(LocalPointRow.IsProbe), nameof(LocalPointRow.Position));
        Part<LocalRegionRow>(modelBuilder, "local_region", nameof(LocalRegionRow.Region));
        Part<FilterFitRow>(modelBuilder, "filter_fit");
        Part<CovarianceRow>(modelBuilder, "covariance", nameof(CovarianceRow.Name));
        Part<DesroziersRow>(modelBuilder, "desroziers", nameof(DesroziersRow.Type));
        Part<DesroziersSumsRow>(modelBuilder, "desroziers_sums", nameof(DesroziersSumsRow.Type));
        Part<JudgementRow>(modelBuilder, "judgement");
        Part<FindingRow>(modelBuilder, "finding", nameof(FindingRow.Position));
        Part<BaselineRow>(modelBuilder, "baseline", nameof(BaselineRow.Statistic), nameof(BaselineRow.Subject), nameof(BaselineRow.Region));

        modelBuilder.Entity<CycleRow>().HasIndex(cycle => new { cycle.Stream, cycle.Misdated, cycle.Time });

        // For the history of one series.
        modelBuilder.Entity<TypeSumsRow>().HasIndex(row => new { row.Stream, row.Region, row.Type, row.Time });
        modelBuilder.Entity<DetailRow>().HasIndex(row => new { row.Stream, row.Kind, row.Subject, row.Region, row.Time });
        modelBuilder.Entity<BaselineRow>().HasIndex(row => new { row.Stream, row.Statistic, row.Subject, row.Region, row.Time });
        modelBuilder.Entity<StateSpreadRow>().HasIndex(row => new { row.Stream, row.Variable, row.Region, row.Level, row.Time });
    }

    private static EntityTypeBuilder<T> Part<T>(ModelBuilder model, string table, params string[] key) where T : CyclePart
    {
        var entity = model.Entity<T>().ToTable(table);
        entity.HasKey([nameof(CyclePart.Stream), nameof(CyclePart.Time), .. key]);
        entity.HasOne<CycleRow>().WithMany().HasForeignKey(part => new { part.Stream, part.Time }).OnDelete(DeleteBehavior.Cascade);
        return entity;
    }

    private static void Sums<T>(ModelBuilder model, string table, params string[] key) where T : SumsRow =>
        Part<T>(model, table, [nameof(SumsRow.Region), .. key]).ComplexProperty(row => row.Sums, sums =>
        {
            foreach (var field in SumField.All)
                sums.Property(field.Property.PropertyType, field.Name).HasColumnName(field.Column);
        });

    // SQLite forgets that times are UTC.
    private sealed class UtcConverter() : ValueConverter<DateTime, DateTime>(
        time => DateTime.SpecifyKind(time, DateTimeKind.Utc),
        time => DateTime.SpecifyKind(time, DateTimeKind.Utc));

    private sealed class NameConverter<T>() : ValueConverter<T, string>(
        choice => JsonNamingPolicy.SnakeCaseLower.ConvertName(choice.ToString()),
        name => Enum.Parse<T>(name.Replace("_", ""), true))
        where T : struct, Enum;
}

internal sealed class PostgresContext(DbContextOptions<PostgresContext> options) : MonitorContext(options)
{
    /// <summary>For the migration tools.</summary>
    public PostgresContext() : this(Options(""))
    {
    }

    public static DbContextOptions<PostgresContext> Options(string connection) => new DbContextOptionsBuilder<PostgresContext>()
        .UseNpgsql(connection).UseSnakeCaseNamingConvention().UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking).Options;
}

internal sealed class SqliteContext(DbContextOptions<SqliteContext> options) : MonitorContext(options)
{
    /// <summary>For the migration tools.</summary>
    public SqliteContext() : this(Options(""))
    {
    }

    public static DbContextOptions<SqliteContext> Options(string connection) => new DbContextOptionsBuilder<SqliteContext>()
        .UseSqlite(connection).UseSnakeCaseNamingConvention().UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking).Options;

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        base.OnModelCreating(modelBuilder);
        // SQLite has no arrays. They would be kept as JSON, at 20 bytes a number.
        var detail = modelBuilder.Entity<DetailRow>();
        detail.Property(row => row.Numbers).HasConversion(numbers => PackedNumbers.Pack(numbers), packed => PackedNumbers.Unpack(packed));
        detail.Property(row => row.Integers)
            .HasConversion(integers => PackedNumbers.PackIntegers(integers), packed => PackedNumbers.UnpackIntegers(packed));
    }
}
