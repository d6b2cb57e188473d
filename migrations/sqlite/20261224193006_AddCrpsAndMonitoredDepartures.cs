using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace EnsMon.Persistence.Migrations.Sqlite
{
    /// <inheritdoc />
    internal sealed partial class AddCrpsAndMonitoredDepartures : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<double>(
                name: "crps",
                table: "type_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "crps_count",
                table: "type_sums",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "monitored_oma",
                table: "type_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "monitored_oma_count",
                table: "type_sums",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "monitored_oma_squared",
                table: "type_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "monitored_omb",
                table: "type_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "monitored_omb_count",
                table: "type_sums",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "monitored_omb_squared",
                table: "type_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "crps",
                table: "region_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "crps_count",
                table: "region_sums",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "monitored_oma",
                table: "region_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "monitored_oma_count",
                table: "region_sums",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "monitored_oma_squared",
                table: "region_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "monitored_omb",
                table: "region_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "monitored_omb_count",
                table: "region_sums",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "monitored_omb_squared",
                table: "region_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "crps",
                table: "layer_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "crps_count",
                table: "layer_sums",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "monitored_oma",
                table: "layer_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "monitored_oma_count",
                table: "layer_sums",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "monitored_oma_squared",
                table: "layer_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "monitored_omb",
                table: "layer_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "monitored_omb_count",
                table: "layer_sums",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "monitored_omb_squared",
                table: "layer_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "crps",
                table: "channel_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "crps_count",
                table: "channel_sums",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "monitored_oma",
                table: "channel_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "monitored_oma_count",
                table: "channel_sums",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "monitored_oma_squared",
                table: "channel_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "monitored_omb",
                table: "channel_sums",
                type: "REAL",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "monitored_omb_count",
                table: "channel_sums",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "monitored_omb_squared",
                table: "channel_sums",
                type: "REAL",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "crps",
                table: "type_sums");

            migrationBuilder.DropColumn(
                name: "crps_count",
                table: "type_sums");

            migrationBuilder.DropColumn(
                name: "monitored_oma",
                table: "type_sums");

            migrationBuilder.DropColumn(
                name: "monitored_oma_count",
                table: "type_sums");

            migrationBuilder.DropColumn(
                name: "monitored_oma_squared",
                table: "type_sums");

            migrationBuilder.DropColumn(
                name: "monitored_omb",
                table: "type_sums");

            migrationBuilder.DropColumn(
                name: "monitored_omb_count",
                table: "type_sums");

            migrationBuilder.DropColumn(
                name: "monitored_omb_squared",
                table: "type_sums");

            migrationBuilder.DropColumn(
                name: "crps",
                table: "region_sums");

            migrationBuilder.DropColumn(
                name: "crps_count",
                table: "region_sums");

            migrationBuilder.DropColumn(
                name: "monitored_oma",
                table: "region_sums");

            migrationBuilder.DropColumn(
                name: "monitored_oma_count",
                table: "region_sums");

            migrationBuilder.DropColumn(
                name: "monitored_oma_squared",
                table: "region_sums");

            migrationBuilder.DropColumn(
                name: "monitored_omb",
                table: "region_sums");

            migrationBuilder.DropColumn(
                name: "monitored_omb_count",
                table: "region_sums");

            migrationBuilder.DropColumn(
                name: "monitored_omb_squared",
                table: "region_sums");

            migrationBuilder.DropColumn(
                name: "crps",
                table: "layer_sums");

            migrationBuilder.DropColumn(
                name: "crps_count",
                table: "layer_sums");

            migrationBuilder.DropColumn(
                name: "monitored_oma",
                table: "layer_sums");

            migrationBuilder.DropColumn(
                name: "monitored_oma_count",
                table: "layer_sums");

            migrationBuilder.DropColumn(
                name: "monitored_oma_squared",
                table: "layer_sums");

            migrationBuilder.DropColumn(
                name: "monitored_omb",
                table: "layer_sums");

            migrationBuilder.DropColumn(
                name: "monitored_omb_count",
                table: "layer_sums");

            migrationBuilder.DropColumn(
                name: "monitored_omb_squared",
                table: "layer_sums");

            migrationBuilder.DropColumn(
                name: "crps",
                table: "channel_sums");

            migrationBuilder.DropColumn(
                name: "crps_count",
                table: "channel_sums");

            migrationBuilder.DropColumn(
                name: "monitored_oma",
                table: "channel_sums");

            migrationBuilder.DropColumn(
                name: "monitored_oma_count",
                table: "channel_sums");

            migrationBuilder.DropColumn(
                name: "monitored_oma_squared",
                table: "channel_sums");

            migrationBuilder.DropColumn(
                name: "monitored_omb",
                table: "channel_sums");

            migrationBuilder.DropColumn(
                name: "monitored_omb_count",
                table: "channel_sums");

            migrationBuilder.DropColumn(
                name: "monitored_omb_squared",
                table: "channel_sums");
        }
    }
}
