using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace EnsMon.Persistence.Migrations.Postgres
{
    /// <inheritdoc />
    internal sealed partial class DepartureProducts : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<double>(
                name: "departure_product",
                table: "type_sums",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "product_count",
                table: "type_sums",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "scaled_increment_product",
                table: "type_sums",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "scaled_product",
                table: "type_sums",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "scaled_product_squared",
                table: "type_sums",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "departure_product",
                table: "region_sums",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "product_count",
                table: "region_sums",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "scaled_increment_product",
                table: "region_sums",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "scaled_product",
                table: "region_sums",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "scaled_product_squared",
                table: "region_sums",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "departure_product",
                table: "layer_sums",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "product_count",
                table: "layer_sums",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "scaled_increment_product",
                table: "layer_sums",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "scaled_product",
                table: "layer_sums",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "scaled_product_squared",
                table: "layer_sums",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "departure_product",
                table: "channel_sums",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "product_count",
                table: "channel_sums",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "scaled_increment_product",
                table: "channel_sums",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "scaled_product",
                table: "channel_sums",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<double>(
                name: "scaled_product_squared",
                table: "channel_sums",
                type: "double precision",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "departure_product",
                table: "type_sums");

            migrationBuilder.DropColumn(
                name: "product_count",
                table: "type_sums");

            migrationBuilder.DropColumn(
                name: "scaled_increment_product",
                table: "type_sums");

            migrationBuilder.DropColumn(
                name: "scaled_product",
                table: "type_sums");

            migrationBuilder.DropColumn(
                name: "scaled_product_squared",
                table: "type_sums");

            migrationBuilder.DropColumn(
                name: "departure_product",
                table: "region_sums");

            migrationBuilder.DropColumn(
                name: "product_count",
                table: "region_sums");

            migrationBuilder.DropColumn(
                name: "scaled_increment_product",
                table: "region_sums");

            migrationBuilder.DropColumn(
                name: "scaled_product",
                table: "region_sums");

            migrationBuilder.DropColumn(
                name: "scaled_product_squared",
                table: "region_sums");

            migrationBuilder.DropColumn(
                name: "departure_product",
                table: "layer_sums");

            migrationBuilder.DropColumn(
                name: "product_count",
                table: "layer_sums");

            migrationBuilder.DropColumn(
                name: "scaled_increment_product",
                table: "layer_sums");

            migrationBuilder.DropColumn(
                name: "scaled_product",
                table: "layer_sums");

            migrationBuilder.DropColumn(
                name: "scaled_product_squared",
                table: "layer_sums");

            migrationBuilder.DropColumn(
                name: "departure_product",
                table: "channel_sums");

            migrationBuilder.DropColumn(
                name: "product_count",
                table: "channel_sums");

            migrationBuilder.DropColumn(
                name: "scaled_increment_product",
                table: "channel_sums");

            migrationBuilder.DropColumn(
                name: "scaled_product",
                table: "channel_sums");

            migrationBuilder.DropColumn(
                name: "scaled_product_squared",
                table: "channel_sums");
        }
    }
}
