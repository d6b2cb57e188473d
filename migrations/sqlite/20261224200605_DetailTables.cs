using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace EnsMon.Persistence.Migrations.Sqlite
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
                type: "BLOB",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "detail",
                table: "cycle",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "detail",
                columns: table => new
                {
                    stream = table.Column<string>(type: "TEXT", nullable: false),
                    time = table.Column<DateTime>(type: "TEXT", nullable: false),
                    kind = table.Column<string>(type: "TEXT", nullable: false),
                    subject = table.Column<string>(type: "TEXT", nullable: false),
                    region = table.Column<string>(type: "TEXT", nullable: false),
                    position = table.Column<int>(type: "INTEGER", nullable: false),
                    length = table.Column<int>(type: "INTEGER", nullable: false),
                    about = table.Column<string>(type: "TEXT", nullable: true),
                    labels = table.Column<string>(type: "TEXT", nullable: true),
                    names = table.Column<string>(type: "TEXT", nullable: false),
                    starts = table.Column<string>(type: "TEXT", nullable: false),
                    integers = table.Column<byte[]>(type: "BLOB", nullable: false),
                    numbers = table.Column<byte[]>(type: "BLOB", nullable: false),
                    packed = table.Column<byte[]>(type: "BLOB", nullable: true),
                    is_remainder = table.Column<bool>(type: "INTEGER", nullable: false)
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
