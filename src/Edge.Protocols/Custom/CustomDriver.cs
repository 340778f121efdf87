using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Core.State;
using Edge.Protocols.Common;

namespace Edge.Protocols.Custom;

internal sealed class CustomDriver(Definition definition, int address) : Driver
{
    private readonly CustomCodec _codec = new(definition);
    private readonly Dictionary<string, CustomControl> _controls = definition.Controls.ToDictionary(row => row.Control.Name);

    public override IReadOnlyList<Control> Controls { get; } = [.. definition.Controls.Select(row => row.Control).OrderBy(control => control.Category)];

    public override Timing Timing => definition.Timing;

    // Without a checksum, enough noise spells any short reply.
    public override int NoiseTolerance => definition.Framing.ReplyChecksum is null ? 16 : base.NoiseTolerance;

    public override Scan Frame(ReadOnlySpan<byte> received) => _codec.Frame(received);

    public override Request Read(string control)
    {
        var row = _controls[control];
        var get = row.Get ?? throw new NotSupportedException($"{control} cannot be read.");

        // A pattern without fixed bytes would fit an announcement too.
        return Ask(get, "", (pattern, content) => pattern.IsAnchored || Notice(content) is null ? Report(row, pattern, content) : null);
    }

    public override Request Write(string control, Value value)
    {
        var row = _controls[control];
        var set = row.Set ?? throw new NotSupportedException($"{control} cannot be set.");
        return Change(set, set.Send.Value switch
        {
            null => "",
            { Format: { } format } => format.Write((long)value.ToInt() + row.Offset),
            _ => row.SetCodes.CodeOf(value),
        });
    }

    public override Request StepBy(string control, int steps) =>
        (steps > 0 ? _controls[control].Up : _controls[control].Down) is { } step ? Change(step, "") : base.StepBy(control, steps);

    public override Reply? Notice(ReadOnlySpan<byte> frame) => _codec.Unwrap(frame) is { } content ? Notice(content) : null;

    private static Reply ReportOption(CustomControl row, string? option) => (row.Control.Name, option) switch
    {
        // A device that tells warming from on is believed over the timers.
        (Names.Power, not null) when row.GetCodes.Names.Any(name => name is "warming" or "cooling") || option == "fault" =>
            Reply.Of(Enum.Parse<Phase>(option, ignoreCase: true)),
        (Names.Faults, not null) => Reply.Of(Names.Faults, Value.Of(option == "none" ? [] : [option])),
        var (name, _) => Reply.Of(name, option is null ? null : Value.Of(option)),
    };

    private Reply? Notice(string content) =>
        definition.Controls.Select(row => row.Notice is null ? null : Report(row, row.Notice, content)).FirstOrDefault(reply => reply is not null);

    // The answer to a change may only repeat what was asked for, so it gives no value, and the control is read back.
    // One that names another option is an announcement, and not this answer.
    private Request Change(Exchange exchange, string code)
    {
        Reply? Accept(Template pattern, string content) =>
            pattern.Match(content, address) is { } found && pattern.Value switch
            {
                null => true,
                { Format: { } format } => format.Read(found) is not null,
                _ => found.Equals(code, pattern.Comparison),
            } ? Reply.Ok : null;

        var request = Ask(exchange, code, Accept);
        var echo = _codec.Frame(request.Bytes);
        return request with { AnsweredByEcho = echo.Kind == ScanKind.Frame && request.Match(request.Bytes.AsSpan(0, echo.Length)) == Reply.Ok };
    }

    private Request Ask(Exchange exchange, string value, Func<Template, string, Reply?> read)
    {
        Reply? Match(ReadOnlySpan<byte> frame) => _codec.Unwrap(frame) is not { } content ? null
            : definition.Errors.FirstOrDefault(error => error.Pattern.Match(content, address) is not null)?.Meaning
                ?? (exchange.Reply is null ? null : read(exchange.Reply, content));

        return new(_codec.Wrap(exchange.Send.Fill(value, address)), Match)
        {
            Timeout = exchange.Timeout,
            Pause = exchange.Pause,
            OnSilence = exchange.Reply is null ? Reply.Ok : null,
        };
    }

    // A strange value in a frame that is surely about this control is unknown; in any other frame it is no answer.
    private Reply? Report(CustomControl row, Template pattern, string content)
    {
        if (pattern.Match(content, address) is not { } found)
        {
            return null;
        }

        var control = row.Control;
        if (pattern.Value?.Format is { } format)
        {
            return format.Read(found) - row.Offset is not { } number ? null
                : Reply.Of(control.Name, control.Kind == ControlKind.Level && (number < control.Min || number > control.Max) ? null : Value.Of(number));
        }

        if (!row.GetCodes.Any())
        {
            return Ascii.Label(Ascii.Bytes(found)) is var label && (label is not null || pattern.IsAnchored) ? Reply.Of(control.Name, label) : null;
        }

        var option = row.GetCodes.ValueOf(found)?.ToString() ?? row.GetCodes.FirstOrDefault(entry => entry.Code.Equals(found, pattern.Comparison)).Name;
        return option is not null || pattern.IsAnchored ? ReportOption(row, option) : null;
    }
}
