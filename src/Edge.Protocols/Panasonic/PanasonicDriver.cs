using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Core.State;
using Edge.Protocols.Common;

namespace Edge.Protocols.Panasonic;

/// <summary>Commands from the control command lists of the PT-RZ570 and PT-VZ580.</summary>
internal sealed class PanasonicDriver(PanasonicProfile profile, PanasonicCodec codec, CodeTable<string> inputs) : TableDriver
{
    private const string ErrorStatus = "error_status";
    private const int NoLampTime = 65535;

    // A model knows one of these; the last is for a laser.
    private static readonly string[] LampQueries = ["Q$L:1", "Q$L", "QVX:LRTS3=00"];

    private int _lampQuery;
    private bool _withoutPhases;

    public override Timing Timing { get; } = new()
    {
        Poll = TimeSpan.FromSeconds(5),
        Gap = TimeSpan.FromMilliseconds(codec.Network ? 100 : 500),
        Timeout = TimeSpan.FromSeconds(5),
    };

    public override string StandbyHint => "set STANDBY MODE to NORMAL, since ECO standby turns the network off and answers little";

    public override bool HasSession => codec.Network;

    public override Scan Frame(ReadOnlySpan<byte> received) => codec.Frame(received);

    public override void Connected() => codec.Connected();

    public override Request? Greet() => codec.Greet();

    protected override IEnumerable<Row> Rows() =>
    [
        Setting.Switch(Names.Power, "PON", "POF").ToRow(ReadPower, command => codec.Order(command).Within(10)),
        Setting.Choice(Names.Input, inputs).ToRow(() => codec.Ask("QIN", ReportInput), code => codec.Order("IIS:" + code).Within(10))
            .Affecting(Names.Brightness, Names.Contrast),
        Item(Setting.Level(Names.Volume, 0, 63), "AVL", "QAV"),
        Item(Setting.Switch(Names.Mute), "AMT", "QMT"),
        Item(Setting.Switch(Names.Blank), "OSH", "QSH"),
        Item(Setting.Switch(Names.Freeze), "OFZ", "QFZ"),
        Picture(Names.Brightness, "VBR", "QVB"),
        Picture(Names.Contrast, "VCN", "QVR"),
        Row.Hours(Names.LampHours, ReadLamp),
        Row.Hours("total_hours", () => Number("QST", 5, hours => Reply.Of("total_hours", Value.Of(hours))).Optional()),
        Row.Reading(ErrorStatus, ReadingType.Text, () =>
            codec.Ask("QVX:ERRS1", text => text.After("ERRS1=") is { } status ? Reply.Of(ErrorStatus, Ascii.Label(status)) : null).Optional()),
        Text("QID", Names.Model),
        Text("QSN", Names.SerialNumber),
    ];

    private static bool IsRefusal(Reply reply) => reply.Outcome is Outcome.Declined or Outcome.Unsupported or Outcome.Refused;

    // Replies do not name their query, so the width of a number is part of the match.
    private Request Number(string query, int width, Func<int, Reply?> read) =>
        codec.Ask(query, text => text.Length == width && Ascii.Number(text) is { } number ? read(number) : null);

    private Row Item(Setting<int> setting, string set, string query)
    {
        var isLevel = setting.Control.Kind == ControlKind.Level;
        return setting.ToRow(
            () => Number(query, isLevel ? 3 : 1, setting.Report),
            code => codec.Order($"{set}:{Ascii.Digits(code, isLevel ? "000;-00" : "0")}"));
    }

    private Row Picture(string name, string set, string query) =>
        Item(profile.Installation ? Setting.Level(name, 1, 63) : Setting.Level(name, -32, 32), set, query).Setup();

    private Row Text(string query, string name) => Row.Identity(name, () => codec.Ask(query, text => Reply.Of(name, Ascii.Label(text))).Optional());

    // A refusal of both queries was only "not now", so the better one is tried again next time.
    private Request ReadPower() => _withoutPhases
        ? Number("QPW", 3, on => on is 0 or 1 ? Reply.Of(Names.Power, Value.Of(on == 1)) : null)
            .Reread(reply => IsRefusal(reply) ? reply with { Learn = () => _withoutPhases = false } : null)
        : Number("Q$S", 1, state => state <= 3 ? Reply.Of(((Phase[])[Phase.Off, Phase.Warming, Phase.On, Phase.Cooling])[state]) : null)
            .Reread(reply => IsRefusal(reply) ? Reply.Rephrase(() => _withoutPhases = true) : null);

    // Digital Link may add the socket of its own box: DL1:HD1.
    private Reply? ReportInput(string text) => text.Length >= 3 && char.IsAsciiLetter(text[0]) && text.ToUpperInvariant() is var code
        ? Reply.Of(Names.Input, inputs.ValueOf(code) ?? inputs.ValueOf(code.Split(':')[0]))
        : null;

    private Request ReadLamp()
    {
        var next = _lampQuery + 1;
        return codec.Ask(LampQueries[_lampQuery], text => Ascii.Number(text.After("LRTS3=00:") ?? text) is { } hours and >= 0
                ? Reply.Of(Names.LampHours, hours == NoLampTime ? null : Value.Of(hours))
                : null)
            .Reread(reply => !IsRefusal(reply) ? null
                : next < LampQueries.Length ? Reply.Rephrase(() => _lampQuery = next)
                : Reply.Unsupported(reply.Reason!) with { Learn = () => _lampQuery = 0 });
    }
}
