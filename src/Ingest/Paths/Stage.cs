namespace EnsMon.Ingest.Paths;

internal enum Stage
{
    Prior,
    Analysis,
}

internal static class Stages
{
    public static string Name(this Stage stage) => stage == Stage.Prior ? "prior" : "analysis";
}
