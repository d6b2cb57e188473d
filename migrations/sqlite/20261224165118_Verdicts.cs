using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace EnsMon.Persistence.Migrations.Sqlite
{
    /// <inheritdoc />
    internal sealed partial class Verdicts : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<bool>(
                name: "misdated",
                table: "cycle",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.CreateTable(
                name: "stream",
                columns: table => new
                {
                    stream = table.Column<string>(type: "TEXT", nullable: false),
                    settings = table.Column<string>(type: "TEXT", nullable: false),
                    host = table.Column<string>(type: "TEXT", nullable: false),
                    account = table.Column<string>(type: "TEXT", nullable: false),
                    reasons = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_stream", x => x.stream);
                });

            migrationBuilder.CreateIndex(
                name: "ix_cycle_stream_misdated_time",
                table: "cycle",
                columns: new[] { "stream", "misdated", "time" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "stream");

            migrationBuilder.DropIndex(
                name: "ix_cycle_stream_misdated_time",
                table: "cycle");

            migrationBuilder.DropColumn(
                name: "misdated",
                table: "cycle");
        }
    }
}
