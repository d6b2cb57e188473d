using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace EnsMon.Persistence.Migrations.Postgres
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
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.CreateTable(
                name: "stream",
                columns: table => new
                {
                    stream = table.Column<string>(type: "text", nullable: false),
                    settings = table.Column<string>(type: "text", nullable: false),
                    host = table.Column<string>(type: "text", nullable: false),
                    account = table.Column<string>(type: "text", nullable: false),
                    reasons = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_stream", x => x.stream);
                });

            migrationBuilder.CreateIndex(
                name: "ix_cycle_stream_misdated_time",
                table: "cycle",
                columns: new[] { "stream", "misdated", "time" });

            migrationBuilder.Sql(Schema.Script("postgresql/20261224165112_Verdicts.sql"));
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
