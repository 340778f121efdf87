using Edge.Core.Controls;
using Edge.Daemon.Config.Readers;

namespace Edge.Daemon.Config;

/// <summary>What is allowed in a room, but probably not meant or not ready on this machine.</summary>
internal static class RoomWarnings
{
    /// <param name="room">A room without mistakes.</param>
    /// <param name="devices">The machine's device folder.</param>
    public static IEnumerable<string> Of(RoomConfig room, string devices = "/dev")
    {
        foreach (var path in room.Displays.Select(display => display.Port).OfType<DevicePort>().Distinct().Select(port => port.Path))
        {
            var real = SharedLines.Resolve(path);
            if (!File.Exists(real))
            {
                yield return $"{path} is not there now. The daemon will wait for it.";
            }

            if (path.StartsWith($"{devices}/ttyUSB", StringComparison.Ordinal) || path.StartsWith($"{devices}/ttyACM", StringComparison.Ordinal))
            {
                var stable = FindLink($"{devices}/serial/by-id", real) ?? FindLink($"{devices}/serial/by-path", real);
                yield return $"{path} may become another adapter after a restart or a replug. "
                    + $"Use {stable ?? $"its name in {devices}/serial/by-id, or in {devices}/serial/by-path if it has no serial number"}.";
            }
        }

        var publishes = room.Scenes.SelectMany(scene => scene.Steps).Any(step => step.Publish is not null)
            || room.Panel.Buttons.SelectMany(button => new[] { button.Press, button.Double, button.Hold, button.Repeat }).Any(binding => binding?.Publish is not null);
        if (publishes && room.Mqtt is null)
        {
            yield return "A scene or button publishes, but there is no mqtt section, so nothing will be sent.";
        }

        if (room.AutoOff?.NoSignal is not null && !room.Displays.SelectMany(display => display.CreateSetup().Driver.Controls).Any(control => control.Name == Names.Signal))
        {
            yield return "auto_off has no_signal, but no display here reports whether it has a signal.";
        }
    }

    private static string? FindLink(string folder, string target) =>
        Directory.Exists(folder) ? Directory.GetFiles(folder).Order(StringComparer.Ordinal).FirstOrDefault(link => SharedLines.Resolve(link) == target) : null;
}
