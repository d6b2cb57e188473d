namespace EnsMon.Worker.Tests.Watching;

public sealed class OddNameTests
{
    [Fact]
    public void Escapes_in_a_name_do_not_reach_the_log_and_a_Latin_1_name_is_said_to_be_one()
    {
        using var experiment = new Experiment();
        experiment.Write(0, 1);
        experiment.Folder.Write("obs\u001b[2J\u009b\rok.nc", "no observations");
        // .NET can neither make nor remove such names.
        void Shell(string script) =>
            Programs.Run("sh", ["-c", $"cd \"$0\"; e=$(printf '\\351'); {script}", experiment.Folder.Path]).Succeeded();
        Shell("mkdir x_$e; echo > x_$e/obs.nc; echo > x_m${e}teo.nc; echo > x_r${e}sume.txt");

        var once = Programs.Ensmon(["watch", .. experiment.Arguments, "--once", "--set", "completion.quiet_period=0.2s"]);
        Shell("rm -r x_*");

        var refusals = once.Errors.Split('\n').Where(line => line.Contains(": refused ")).ToList();
        Assert.Equal(3, refusals.Count);
        Assert.Contains(refusals, line => line.Contains("obs [2J  ok.nc"));
        Assert.Equal(2, refusals.Count(line => line.Contains("is not UTF-8")));
    }
}
