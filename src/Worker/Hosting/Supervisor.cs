using Microsoft.Extensions.Hosting.Systemd;

namespace EnsMon.Worker.Hosting;

/// <summary>Speaks to systemd, which would end a daemon that said it was stopping when it only reloads.</summary>
internal sealed class Supervisor : ISystemdNotifier
{
    private readonly SystemdNotifier systemd = new();

    public bool IsEnabled => systemd.IsEnabled;

    public bool IsReloading { get; set; }

    public void Notify(ServiceState state) =>
        systemd.Notify(IsReloading && state.Equals(ServiceState.Stopping) ? new ServiceState("RELOADING=1") : state);
}
