using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace EnsMon.Persistence.Migrations.Postgres
{
    /// <inheritdoc />
    internal sealed partial class DetailTables : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<byte[]>(
                name: "packed",
                table: "desroziers_sums",
                type: "bytea",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "detail",
                table: "cycle",
                type: "text",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "detail",
                columns: table => new
                {
                    stream = table.Column<string>(type: "text", nullable: false),
                    time = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    kind = table.Column<string>(type: "text", nullable: false),
                    subject = table.Column<string>(type: "text", nullable: false),
                    region = table.Column<string>(type: "text", nullable: false),
                    position = table.Column<int>(type: "integer", nullable: false),
                    length = table.Column<int>(type: "integer", nullable: false),
                    about = table.Column<string>(type: "text", nullable: true),
                    labels = table.Column<string[]>(type: "text[]", nullable: true),
                    names = table.Column<string[]>(type: "text[]", nullable: false),
                    starts = table.Column<int[]>(type: "integer[]", nullable: false),
                    integers = table.Column<int[]>(type: "integer[]", nullable: false),
                    numbers = table.Column<double[]>(type: "double precision[]", nullable: false),
                    packed = table.Column<byte[]>(type: "bytea", nullable: true),
                    is_remainder = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_detail", x => new { x.stream, x.time, x.kind, x.subject, x.region, x.position });
                    table.ForeignKey(
                        name: "fk_detail_cycle_stream_time",
                        columns: x => new { x.stream, x.time },
                        principalTable: "cycle",
                        principalColumns: new[] { "stream", "time" },
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "ix_detail_stream_kind_subject_region_time",
                table: "detail",
                columns: new[] { "stream", "kind", "subject", "region", "time" });

            migrationBuilder.Sql(Schema.Script("postgresql/20261224200559_DetailTables.sql"));
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "detail");

            migrationBuilder.DropColumn(
                name: "packed",
                table: "desroziers_sums");

            migrationBuilder.DropColumn(
                name: "detail",
                table: "cycle");
        }
    }
}
