using Edge.Core;
using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols;

namespace Edge.Daemon.Cli.Reference;

/// <summary>Words what the protocols declare, for <c>roomedge protocols</c> and the manual.</summary>
internal static class ProtocolFacts
{
    public static Table Overview(Func<string, string> showId) => new(
        ["Protocol", "Displays", "Serial", "TCP", "Address"],
        ProtocolCatalog.All.Select(protocol => new[]
        {
            showId(protocol.Id), protocol.Title, protocol.Serial?.ToString() ?? "", string.Join(", ", protocol.NetworkPorts),
            protocol.Addresses is var (min, max) ? $"{min}-{max}" : "",
        }));

    public static IReadOnlyList<Control> Controls(Protocol protocol, string model) =>
        [.. protocol.CreateDriver(new() { Model = model }).Controls.OrderBy(control => control.Category)];

    public static string Takes(Control control) => control switch
    {
        { Kind: ControlKind.Switch } => "on, off",
        { StepsOnly: true } => "up, down",
        { Kind: ControlKind.Level } => $"{control.Min} to {control.Max}",
        { Kind: ControlKind.Reading } => (control.Type == ReadingType.OnOff ? "on, off" : Text.Word(control.Type)) + (control.Unit is { } unit ? $" ({unit})" : ""),
        { Argument: { } rule } => rule.Form,
        { Options.Count: > 0 } => string.Join(", ", control.Options),
        _ => "anything",
    };

    public static string Remarks(Control control) => string.Join(", ", new[]
    {
        control.Category is ControlCategory.Setup or ControlCategory.Service ? Text.Word(control.Category) : null,
        control is { HasState: true, Readable: false } ? "remembered" : null,
        control is { Kind: ControlKind.Level, Absolute: false, Readable: true } ? "stepped" : null,
        control.Evidence == Evidence.Manual ? null : Text.Word(control.Evidence),
    }.OfType<string>());

    public static string Timing(Protocol protocol, string model)
    {
        var timing = protocol.CreateDriver(new() { Model = model }).Timing;
        return $"poll {Text.Duration(timing.Poll)}, timeout {Text.Duration(timing.Timeout)}, gap {Text.Duration(timing.Gap)}, "
            + $"warm_up {Text.Duration(timing.WarmUp)}, cool_down {Text.Duration(timing.CoolDown)}";
    }
}
