namespace EnsMon.Diagnostics.Replay.Solving;

/// <summary>Ends a search from however deep in it. See <see cref="Work.IsExhausted"/>.</summary>
internal sealed class WorkExhaustedException : Exception;
