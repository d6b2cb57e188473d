using EnsMon.Persistence.Model;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace EnsMon.Persistence.Migrations.Postgres;

[DbContext(typeof(PostgresContext))]
[Migration("20261224193007_AddCrpsAndMonitoredDeparturesView")]
internal sealed class AddCrpsAndMonitoredDeparturesView : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(Schema.Script("postgresql/20261224193007_AddCrpsAndMonitoredDeparturesView.sql"));
}
