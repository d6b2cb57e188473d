namespace EnsMon.Worker.Tests.Commands;

public sealed class CommandLineTests
{
    [Fact]
    public void Version_is_printed() => Assert.Matches(@"^\d+\.\d+\.\d+", Programs.Ensmon("--version").Succeeded().Output);

    [Fact]
    public void Help_ends_with_examples() => Assert.Contains("Examples:\n  ensmon analyze", Programs.Ensmon("analyze", "--help").Succeeded().Output);

    [Fact]
    public void The_program_s_help_groups_the_commands_by_job()
    {
        var help = Programs.Ensmon("--help").Succeeded().Output;

        Assert.Matches(@"\nShare the results:\n  report +Write .*\n  export +Write ", help);
        Assert.DoesNotContain("reader", help);
    }

    [Theory]
    [InlineData("analyse")]
    [InlineData("analyze")]
    [InlineData("analyze", ".", "--jsno")]
    [InlineData("export", ".", "--out", "table.xlsx")]
    [InlineData("report", ".", "--database", "ensmon.db")]
    [InlineData("analyze", ".", "--cycles", "sometimes")]
    [InlineData("analyze", ".", "--threads", "0")]
    [InlineData("analyze", ".", "--config", "/no/such.yaml")]
    [InlineData("watch", ".", "--shard", "0/2")]
    [InlineData("database", "merge", "same.db", "--database", "same.db")]
    public void Wrong_usage_exits_with_2_and_one_line(params string[] arguments)
    {
        var result = Programs.Ensmon(arguments);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Single(result.Errors.TrimEnd().Split('\n'));
    }

    [Theory]
    [InlineData("status", "postgresql://da:hunter2@127.0.0.1/mon")]
    [InlineData("status", "--databse=Host=127.0.0.1;Password=hunter2")]
    [InlineData("check", "--databse=postgresql://da:hunter2@127.0.0.1/mon")]
    public void A_mistyped_option_does_not_echo_a_password(params string[] arguments)
    {
        var result = Programs.Ensmon(arguments);

        Assert.Equal(2, result.ExitCode);
        Assert.DoesNotContain("hunter2", result.Errors + result.Output);
    }

    [Fact]
    public void A_missing_input_exits_with_1_and_leaves_the_json_whole()
    {
        var result = Programs.Ensmon("analyze", "/no/such/file", "--json");

        Assert.Equal(1, result.ExitCode);
        Assert.Equal("ensmon: /no/such/file: there is no such file or folder\n", result.Errors);
        Assert.Empty(result.Json["cycles"]!.AsArray());
    }
}
