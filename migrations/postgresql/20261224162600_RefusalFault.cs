using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace EnsMon.Persistence.Migrations.Postgres
{
    /// <inheritdoc />
    internal sealed partial class RefusalFault : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "fault",
                table: "refusal",
                type: "text",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "fault",
                table: "refusal");
        }
    }
}
