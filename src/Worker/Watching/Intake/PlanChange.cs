namespace EnsMon.Worker.Watching.Intake;

/// <summary>What batches have done to the plan that they were taken from. Each value includes those before it.</summary>
internal enum PlanChange
{
    /// <summary>Every cycle was left to wait for its marker.</summary>
    None,

    /// <summary>Cycles were dealt with, so the plan lists more than is due. The next scan renews it.</summary>
    Outdated,

    /// <summary>Files were refused, or another daemon held a cycle. Only a new plan can do the work that is left.</summary>
    Incomplete,
}
