using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Core.State;
using Edge.Protocols.Common;

namespace Edge.Protocols.Epson;

/// <summary>Commands and time limits from Epson's ESC/VP21 command guide for business projectors, revision W.</summary>
internal sealed class EpsonDriver(EpsonCodec codec, CodeTable<int> inputs) : TableDriver
{
    private const string InputList = "inputs";
    private const long NoPicture = 0x06;

    private static readonly CodeTable<int> Errors = Codes.Table(
    [
        ("fan", 0x01), ("lamp does not ignite", 0x03), ("temperature", 0x04),
        .. Codes.Counting(
            0x06, "lamp", "lamp cover", "cinema filter", "capacitor", "iris", "subsystem", "low air flow", "air flow sensor", "ballast", "shutter",
            "cooling system", "cooling system"),
        ("lens shift", 0x1A), ("no lens", 0x1C),
    ]);

    private static readonly CodeTable<long> Alarms = new()
    {
        { "lamp does not ignite", 0x01 }, { "lamp cover", 0x02 }, { "lamp", 0x04 },
        { "fan", 0x08 }, { "sensor", 0x10 }, { "temperature", 0x20 }, { "internal", 0x40 },
    };

    private static readonly CodeTable<long> Warnings =
        new() { { "lamp due for replacement", 0x01 }, { "filter", 0x08 }, { "temperature warning", 0x10 } };

    // Only events tell of warnings, so a poll of the faults must not wipe them out.
    private long _warnings;

    public override Timing Timing { get; } = new() { Timeout = TimeSpan.FromSeconds(codec.HasSession ? 10 : 3), WarmUp = TimeSpan.FromSeconds(40) };

    public override string StandbyHint => "set Standby Mode to Communication On, and check that the menu has RS-232C chosen over USB";

    // A lone colon is an acknowledgement.
    public override int NoiseTolerance => 4;

    public override bool HasSession => codec.HasSession;

    public override Scan Frame(ReadOnlySpan<byte> received) => codec.Frame(received);

    public override void Connected() => codec.Connected();

    public override Request? Greet() => codec.Greet();

    /// <summary>IMEVENT has a state, whose codes are not those of PWR, then warning bits and alarm bits. The last two may be absent.</summary>
    public override Reply? Notice(ReadOnlySpan<byte> frame)
    {
        var fields = EpsonCodec.ValueOf("IMEVENT", frame)?.Split(' ').Select(Ascii.HexNumber).ToArray();
        if (fields is not [1, var state, .. var bits])
        {
            return null;
        }

        var reply = Reply.Ok with
        {
            Phase = state switch { 0x01 => Phase.Off, 0x02 => Phase.Warming, 0x03 => Phase.On, 0x04 => Phase.Cooling, 0xFF => Phase.Fault, _ => null },
        };
        if (bits is not [{ } warnings, ..])
        {
            return reply;
        }

        reply = reply.Phase == Phase.On ? reply.With(Names.Signal, Value.Of((warnings & NoPicture) == 0)) : reply;
        reply = bits is [_, { } alarms, ..] ? reply.With(Names.Faults, Value.Of([.. Alarms.Raised(alarms), .. Warnings.Raised(warnings)])) : reply;
        return reply with { Learn = () => _warnings = warnings };
    }

    // The colon after PWR ON takes up to 100 s if the lamp needs a third strike, and after PWR OFF up to 130 s on old models.
    protected override IEnumerable<Row> Rows() =>
    [
        Setting.Switch(Names.Power, "ON", "OFF")
            .ToRow(() => Coded("PWR", ReportPower), word => codec.Order("PWR " + word).Within(word == "ON" ? 105 : 135)),
        Input(),
        Level("VOL", Names.Volume).With(control => control with { StepSize = 12 }),
        Switch("MUTE", Names.Blank),
        Switch("FREEZE", Names.Freeze),
        Level("BRIGHT", Names.Brightness).Setup(),
        Level("CONTRAST", Names.Contrast).Setup(),
        Row.Signal(() => Coded("SIGNAL", code => Reply.Of(Names.Signal, Value.Of(code == 1)))),
        Row.Hours(Names.LampHours, () => codec.Ask("LAMP", text => Reply.Of(Names.LampHours, Ascii.Count(text.Split(' ')[0])))),
        Row.Faults(() => Coded("ERR", code => Reply.Of(Names.Faults, Value.Of([.. Errors.Faults(code), .. Warnings.Raised(_warnings)])))).FromCode(),
        Row.Reading(InputList, ReadingType.List, () => codec.Ask("SOURCELIST", ReportInputs).Optional(), PollClass.Once),
        Text("PJINFO", Names.Model).Unconfirmed(),
        Text("SNO", Names.SerialNumber),
    ];

    private static Reply? ReportPower(int code) => code switch
    {
        0x00 or 0x04 or 0x09 => Reply.Of(Phase.Off),
        0x01 => Reply.Of(Phase.On),
        0x02 => Reply.Of(Phase.Warming),
        0x03 => Reply.Of(Phase.Cooling),
        0x05 => Reply.Of(Phase.Fault),
        _ => null,
    };

    private Request Coded(string name, Func<int, Reply?> read) =>
        codec.Ask(name, text => text.Length == 2 && Ascii.HexNumber(text) is { } code ? read(code) : null);

    private Row Input()
    {
        var input = Setting.Choice(Names.Input, inputs);
        return input.ToRow(() => Coded("SOURCE", input.Report), code => codec.Order($"SOURCE {code:X2}").Within(8))
            .Affecting(Names.Signal, Names.Volume);
    }

    private Row Switch(string command, string name)
    {
        var setting = Setting.Switch(name, "ON", "OFF");
        return setting.ToRow(() => codec.Ask(command, word => setting.Report(word.ToUpperInvariant())), word => codec.Order($"{command} {word}"));
    }

    private Row Level(string command, string name) => Setting.Level(name, 0, 255)
        .ToRow(
            () => codec.Ask(command, text => Ascii.Count(text) is { } level ? Reply.Of(name, level) : null),
            level => codec.Order($"{command} {level}"))
        .Stepping(steps => codec.Order($"{command} {(steps > 0 ? "INC" : "DEC")}"))
        .Resetting(() => codec.Order($"{command} INIT"));

    private Row Text(string command, string name) => Row.Identity(name, () => codec.Ask(command, text => Reply.Of(name, Ascii.Label(text))).Optional());

    // Pairs of code and name, with ^ for a space within a name.
    private Reply ReportInputs(string text)
    {
        var pairs = text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Chunk(2).Where(pair => pair.Length == 2).ToList();
        var present = inputs.Where(row => pairs.Exists(pair => Ascii.HexNumber(pair[0]) == row.Code)).Select(row => row.Name).Distinct().ToList();
        return Reply.Of(InputList, Value.Of(pairs.Select(pair => $"{pair[0]} {pair[1].Replace('^', ' ')}"))) with
        {
            Controls = present.Count == 0 ? [] : [ControlNamed(Names.Input) with { Options = present }],
        };
    }
}
