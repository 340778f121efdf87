using Microsoft.Extensions.Logging;

namespace Edge.Daemon.Hosting;

internal static partial class SupervisionLog
{
    [LoggerMessage(LogLevel.Error, "A line's scheduler has not turned for {Seconds} s. If that lasts, systemd restarts the daemon.")]
    public static partial void SchedulerStuck(ILogger log, double seconds);
}
