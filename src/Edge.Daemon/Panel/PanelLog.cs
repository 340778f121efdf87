using Microsoft.Extensions.Logging;

namespace Edge.Daemon.Panel;

internal static partial class PanelLog
{
    [LoggerMessage(LogLevel.Warning, "Scene {Scene} failed. {Error}")]
    public static partial void SceneFailed(this ILogger logger, string scene, string? error);

    [LoggerMessage(LogLevel.Information, "Button {Button}: {Gesture}")]
    public static partial void ButtonUsed(this ILogger logger, string button, Gesture gesture);

    [LoggerMessage(LogLevel.Warning, "Button {Button} failed: {Error}")]
    public static partial void ButtonFailed(this ILogger logger, string button, string? error);

    [LoggerMessage(LogLevel.Warning, "Button {Button} is down at start, and counts only once it has been released. If it is not, check active_low and pull.")]
    public static partial void ButtonStuck(this ILogger logger, string button);

    [LoggerMessage(LogLevel.Information, "The panel is unlocked, because the broker has been away for a minute.")]
    public static partial void LockLapsed(this ILogger logger);

    [LoggerMessage(LogLevel.Warning, "{Problem} Trying again every few seconds.")]
    public static partial void GpioFailed(this ILogger logger, string problem);

    [LoggerMessage(LogLevel.Information, "The panel is ready: buttons {Buttons}, knobs {Knobs}.")]
    public static partial void PanelReady(this ILogger logger, int buttons, int knobs);

    [LoggerMessage(LogLevel.Information, "Auto-off is set for {At} in the time zone {Zone}.")]
    public static partial void AutoOffPlanned(this ILogger logger, TimeOnly at, string zone);

    [LoggerMessage(LogLevel.Information, "Auto-off: {Reason}.")]
    public static partial void SwitchingOff(this ILogger logger, string reason);

    [LoggerMessage(LogLevel.Warning, "Auto-off is skipped today: the clock has just jumped or is not synchronized, and the room may be in use.")]
    public static partial void AutoOffSkipped(this ILogger logger);

    [LoggerMessage(LogLevel.Error, "The panel met an unexpected error, and goes on.")]
    public static partial void LoopFailed(this ILogger logger, Exception error);
}
