using EnsMon.Generator;

if (args is not [var root, var migrationName])
{
    Console.Error.WriteLine("Usage: Generator ROOT MIGRATION_NAME. scripts/update-statistics runs it.");
    return 2;
}
foreach (var file in GeneratedFile.Outdated(root, migrationName, DateTime.UtcNow))
{
    File.WriteAllText(Path.Combine(root, file.Path), file.Text);
    Console.WriteLine($"Wrote {file.Path}");
}
return 0;
