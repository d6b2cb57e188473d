namespace EnsMon.Diagnostics.Comparing.Sums;

/// <summary>The totals of one quantity in the two runs. Either both have terms, or neither has.</summary>
internal readonly record struct Both(Total Control, Total Experiment)
{
    public bool IsEmpty => Control.Count == 0;

    /// <summary>That of the smaller sample.</summary>
    public long Count => Math.Min(Control.Count, Experiment.Count);

    /// <summary>Of the root means, for sums of squares. It is not finite where either is 0.</summary>
    public double LogRatio => Math.Log(Experiment.Mean / Control.Mean) / 2;

    public static Both operator +(Both a, Both b) => new(a.Control + b.Control, a.Experiment + b.Experiment);

    /// <summary>Empty unless both runs have the quantity.</summary>
    public static Both Of(Total control, Total experiment) =>
        control.Count > 0 && experiment.Count > 0 && double.IsFinite(control.Sum + experiment.Sum) ? new(control, experiment) : default;

    /// <summary>One term of each run.</summary>
    public static Both Of(double control, double experiment) => Of(new Total(control, 1), new Total(experiment, 1));

    /// <summary>The sums as one term, so that a mean over cycles is the sum per cycle.</summary>
    public Both AsOneTerm() => IsEmpty ? default : Of(Control.Sum, Experiment.Sum);
}
