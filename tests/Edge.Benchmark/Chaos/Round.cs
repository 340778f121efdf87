using System.Globalization;
using Edge.Core.Controls;

namespace Edge.Benchmark.Chaos;

/// <summary>Commands that are sent together, and the most that they may move the display's meters.</summary>
/// <param name="Commands">Each a topic below the display's, and a payload.</param>
/// <param name="Metered">The setting that steps, toggles or counts key presses in this round.</param>
internal sealed record Round(List<(string Topic, string Payload)> Commands, Control? Metered = null, int Allowed = 0)
{
    public const string KeyMeter = "keys";

    private static readonly string[] Picture = [Names.Brightness, Names.Contrast, "sharpness", "color", "tint"];

    /// <summary>The name of <see cref="Metered"/> in the simulator.</summary>
    public string? Meter => Metered?.Name switch { Names.Key => KeyMeter, Names.AutoAdjust => "auto_adjusts", var name => name };

    private static Round Power(params IEnumerable<string> values) => new([.. values.Select(value => ("set/power", value))]);

    public static Round Draw(Subject subject, Random random)
    {
        var (controls, state) = (subject.Controls, subject.Host.Get(() => subject.Host.Display.State.Keys.ToHashSet()));
        T Any<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];
        Control? AnyOf(Func<Control, bool> fits) => controls.Where(fits).ToList() is { Count: > 0 } fitting ? Any(fitting) : null;
        Round Repeat(Control control, string payload, int size = 1)
        {
            var times = random.Next(1, 4);
            return new([.. Enumerable.Repeat(($"set/{control.Name}", payload), times)], control, times * size);
        }

        var round = random.Next(100) switch
        {
            _ when subject.Phase == Simulator.PowerPhase.Off && random.Next(4) > 0 => Power(Any(["on", "on", "toggle"])),
            < 1 when !subject.StaysOn => Power(Enumerable.Range(0, random.Next(1, 4)).Select(_ => Any(["on", "off"]))),
            < 2 when !subject.StaysOn => Power("toggle"),
            < 40 when AnyOf(control => control is { StepsOnly: true } or { Kind: ControlKind.Level, Readable: true, Category: ControlCategory.Everyday }) is { } level
                => Repeat(level, Any(["up", "down"]), level.StepSize),
            < 60 when AnyOf(control => control is { Kind: ControlKind.Switch, Name: Names.Mute or Names.Freeze or "auto_power_on" }) is { } flag
                => Repeat(flag, "toggle"),
            < 80 when state.Contains(KeyMeter) && AnyOf(control => control.Name == Names.Key && control.Options.Contains("menu")) is { } key
                => Repeat(key, "menu"),
            < 80 when state.Contains("auto_adjusts") && AnyOf(control => control is { Name: Names.AutoAdjust, Repeatable: false }) is { } adjust
                => Repeat(adjust, "now"),
            _ => new([.. controls.Where(control => control.Name == Names.Input).Select(input => ("set/input", Any(input.Options)))]),
        };

        // Company that cannot move the metered setting: a slider's burst on a picture level, and a question.
        if (AnyOf(control => Picture.Contains(control.Name) && control is { Kind: ControlKind.Level, StepsOnly: false } && control != round.Metered) is { } slider)
        {
            round.Commands.AddRange(Enumerable.Range(0, random.Next(7)).Select(_ =>
                ($"set/{slider.Name}", (((slider.Min + slider.Max) / 2) + random.Next(-2, 3)).ToString(CultureInfo.InvariantCulture))));
        }

        round.Commands.Add(("get", AnyOf(control => control.Readable)!.Name));
        return round with { Commands = [.. round.Commands.OrderBy(_ => random.Next())] };
    }

    /// <summary>How many of the commands ask for one of these power values.</summary>
    public int Asks(params string[] values) => Commands.Count(command => command.Topic == "set/power" && values.Contains(command.Payload));
}
