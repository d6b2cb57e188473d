using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace EnsMon.Persistence.Migrations.Postgres
{
    /// <inheritdoc />
    internal sealed partial class FilterFits : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "filter_fit",
                columns: table => new
                {
                    stream = table.Column<string>(type: "text", nullable: false),
                    time = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    outcome = table.Column<string>(type: "text", nullable: false),
                    sites = table.Column<int>(type: "integer", nullable: true),
                    explained = table.Column<double>(type: "double precision", nullable: true),
                    cutoff_km = table.Column<double>(type: "double precision", nullable: true),
                    cutoff_low_km = table.Column<double>(type: "double precision", nullable: true),
                    cutoff_high_km = table.Column<double>(type: "double precision", nullable: true),
                    ring_cutoff = table.Column<double>(type: "double precision", nullable: true),
                    ring_cutoff_low = table.Column<double>(type: "double precision", nullable: true),
                    ring_cutoff_high = table.Column<double>(type: "double precision", nullable: true),
                    unlocalized = table.Column<bool>(type: "boolean", nullable: true),
                    relaxation = table.Column<double>(type: "double precision", nullable: true),
                    relaxation_low = table.Column<double>(type: "double precision", nullable: true),
                    relaxation_high = table.Column<double>(type: "double precision", nullable: true),
                    vertical_cutoff = table.Column<double>(type: "double precision", nullable: true),
                    max_observations = table.Column<int>(type: "integer", nullable: true),
                    scheme = table.Column<string>(type: "text", nullable: true),
                    taper = table.Column<string>(type: "text", nullable: true),
                    local_inferred = table.Column<bool>(type: "boolean", nullable: false),
                    reason = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_filter_fit", x => new { x.stream, x.time });
                    table.ForeignKey(
                        name: "fk_filter_fit_cycle_stream_time",
                        columns: x => new { x.stream, x.time },
                        principalTable: "cycle",
                        principalColumns: new[] { "stream", "time" },
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.Sql(Schema.Script("postgresql/20261224194518_FilterFits.sql"));
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.Sql("DROP VIEW ensmon_filter");

            migrationBuilder.DropTable(
                name: "filter_fit");
        }
    }
}
