using Edge.Core.Controls;
using Edge.Core.Scheduling;
using Microsoft.Extensions.Logging;

namespace Edge.Daemon.Hosting;

internal static partial class HostLog
{
    [LoggerMessage(LogLevel.Information, "RoomEdge {Version} runs {Path}")]
    public static partial void Running(this ILogger log, string version, string path);

    [LoggerMessage(LogLevel.Information, "{Line}")]
    public static partial void Summary(this ILogger log, string line);

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    public static partial void Warning(this ILogger log, string warning);

    [LoggerMessage(LogLevel.Information, "Reloaded {Path}")]
    public static partial void Reloaded(this ILogger log, string path);

    [LoggerMessage(LogLevel.Error, "Not reloaded, the old room file stays in force: {Mistake}")]
    public static partial void NotReloaded(this ILogger log, string mistake);

    [LoggerMessage(LogLevel.Information, "{Display} is online")]
    public static partial void Online(this ILogger log, string display);

    [LoggerMessage(LogLevel.Warning, "{Display} is offline. {Problem}")]
    public static partial void Offline(this ILogger log, string display, string problem);

    [LoggerMessage(LogLevel.Information, "{Display}: {Phase}")]
    public static partial void Phase(this ILogger log, string display, string phase);

    [LoggerMessage(LogLevel.Warning, "{Display} reports: {Faults}")]
    public static partial void Faults(this ILogger log, string display, ListValue faults);

    [LoggerMessage(LogLevel.Warning, "{Display} {Control}: {Status}. {Error}")]
    public static partial void CommandFailed(this ILogger log, string display, string control, string status, string? error);

    [LoggerMessage(LogLevel.Information, "{Display}: {Count} similar lines were left out of the log")]
    public static partial void LeftOut(this ILogger log, string display, int count);

    [LoggerMessage(LogLevel.Information, "wire {Entry}")]
    public static partial void Wire(this ILogger log, TraceEntry entry);
}
