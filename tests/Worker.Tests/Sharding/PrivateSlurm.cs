using System.Diagnostics;
using System.Security.Cryptography;

namespace EnsMon.Worker.Tests.Sharding;

/// <summary>A Slurm of one node on loopback, with its own munge key and socket. It runs as the user of the tests.</summary>
internal sealed class PrivateSlurm : IDisposable
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(5);

    private readonly TempFolder folder = new();
    private readonly List<Process> servers = [];
    private readonly Dictionary<string, string> environment;

    public PrivateSlurm()
    {
        environment = new() { ["SLURM_CONF"] = folder.Write("slurm.conf", Configuration()), ["ENSMON"] = Programs.EnsmonPath };
        File.WriteAllBytes(folder.PathOf("munge.key"), RandomNumberGenerator.GetBytes(128));
        try
        {
            // Without --force it refuses folders that are as private as ours.
            Start("munged", "--foreground", "--force", $"--socket={folder.PathOf("munge.socket")}",
                $"--key-file={folder.PathOf("munge.key")}", $"--pid-file={folder.PathOf("munge.pid")}",
                $"--seed-file={folder.PathOf("munge.seed")}", "--origin=127.0.0.1");
            WaitUntil(() => Path.Exists(folder.PathOf("munge.socket")), "munged listens");
            Start("slurmctld", "-D");
            Start("slurmd", "-D", "-N", "node");
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Run(string program, params string[] arguments) =>
        Programs.Run(program, arguments, environment: environment).Succeeded().Output.Trim();

    /// <param name="job">Such as 7, or 7_1 for a task of an array.</param>
    public string StateOf(string job) => Run("squeue", "--noheader", "--states=all", "--format=%T", $"--jobs={job}");

    /// <returns>The state that it ended in.</returns>
    public string WaitForEnd(string job)
    {
        WaitUntil(() => StateOf(job) is "COMPLETED" or "FAILED" or "CANCELLED", $"job {job} ends");
        return StateOf(job);
    }

    public void WaitUntil(Func<bool> condition, string what)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            if (clock.Elapsed > Limit || servers.Exists(server => server.HasExited))
                Assert.Fail($"Gave up waiting until {what}.\n{Logs()}");
            Thread.Sleep(200);
        }
    }

    public void Dispose()
    {
        // Jobs outlive their slurmd, and a test that failed may have left some.
        if (servers.Count == 3 && !servers.Exists(server => server.HasExited))
            Programs.Run("scancel", ["--partition=all"], environment: environment);
        foreach (var server in Enumerable.Reverse(servers))
        {
            server.Kill(entireProcessTree: true);
            server.WaitForExit(Limit);
            server.Dispose();
        }
        folder.Dispose();
    }

    private string Logs() => string.Concat(Directory.GetFiles(folder.Path, "*.log").Select(File.ReadAllText));

    private void Start(string server, params string[] arguments)
    {
        string[] shell = ["-c", "PATH=$PATH:/usr/sbin exec \"$@\" >\"$0\" 2>&1", folder.PathOf($"{server}.log"), server];
        var start = new ProcessStartInfo("bash", [.. shell, .. arguments]);
        start.Environment["SLURM_CONF"] = environment["SLURM_CONF"];
        servers.Add(Process.Start(start)!);
    }

    // The node claims room for two tasks, whatever the machine has.
    private string Configuration() => $"""
        ClusterName=test
        SlurmctldHost={Environment.MachineName}(127.0.0.1)
        SlurmctldPort={Ports.Free()}
        SlurmdPort={Ports.Free()}
        CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
        SlurmUser={Environment.UserName}
        SlurmdUser={Environment.UserName}
        AuthType=auth/munge
        AuthInfo=socket={folder.PathOf("munge.socket")}
        StateSaveLocation={Directory.CreateDirectory(folder.PathOf("state")).FullName}
        SlurmdSpoolDir={Directory.CreateDirectory(folder.PathOf("spool")).FullName}
        SlurmctldPidFile={folder.PathOf("slurmctld.pid")}
        SlurmdPidFile={folder.PathOf("slurmd.pid")}
        ProctrackType=proctrack/linuxproc
        TaskPlugin=task/none
        MpiDefault=none
        MailProg=/bin/true
        MessageTimeout=60
        SelectType=select/cons_tres
        SelectTypeParameters=CR_CPU
        SchedulerParameters=batch_sched_delay=0,sched_interval=1
        SlurmdParameters=config_overrides
        NodeName=node NodeAddr=127.0.0.1 NodeHostname={Environment.MachineName} CPUs=4 RealMemory=16000
        PartitionName=all Nodes=node Default=YES

        """;
}
