using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Core.State;
using Edge.Protocols.Common;

namespace Edge.Protocols.Optoma;

/// <summary>~, ID, command, space, value, CR; answered by P, F or OK and a value (RS232 tables of the PRO150S, W351 and EH415 manuals).</summary>
internal sealed class OptomaDriver(OptomaProfile profile, DriverOptions options) : TableDriver
{
    private const byte TelnetCommand = 0xFF;

    private static readonly CodeTable<int> Faults = Codes.Table(
    [
        .. Codes.Counting(
            4, "lamp", "thermal switch", "fan", "temperature", "lamp due for replacement",
            "cover", "lamp does not ignite", "formatter", "colour wheel"),
        .. Codes.Counting(14, "fan", "fan", "fan", "fan", "fan"),
        .. Codes.Counting(20, "light output low", "laser temperature", "laser temperature", "room too hot"),
        .. Codes.Counting(26, "fan", "fan"),
    ]);

    private string[] _faults = [];

    // Telnet needs over 200 ms between commands.
    public override Timing Timing { get; } = new()
    {
        Poll = TimeSpan.FromSeconds(3),
        Gap = TimeSpan.FromMilliseconds(options.Network ? 220 : 100),
        Timeout = TimeSpan.FromSeconds(3),
    };

    public override string StandbyHint => "set its standby power mode to Active or Communication, since Eco standby turns the network off";

    // Telnet negotiates with three bytes, whose last may be printable.
    public override Scan Frame(ReadOnlySpan<byte> received) => options.Network && received is [TelnetCommand, >= 0xFB and <= 0xFE, ..]
        ? received.Length < 3 ? Scan.NeedMore : Scan.Filler(3)
        : Ascii.FrameLine(received);

    public override Reply? Notice(ReadOnlySpan<byte> frame) => Info(Line(frame)) switch
    {
        0 => Reply.Of(Phase.Off),
        1 => ReportFaults([]) with { Phase = Phase.Warming },
        2 => Reply.Of(Phase.Cooling),
        24 => Reply.Of(Phase.On),
        { } code when Faults.ValueOf(code) is { } fault => ReportFaults([.. _faults.Union([fault.ToString()])]),
        _ => null,
    };

    protected override IEnumerable<Row> Rows() =>
    [
        Setting.Switch(Names.Power).ToRow(ReadPower, SwitchPower),
        Input(),
        Setting.Level(Names.Volume, 0, 15).ToRow(level => Order(81, $"{level}")).FromCode(),
        Item(Setting.Switch(Names.Mute), 03, profile.Older ? null : 356),
        Item(Setting.Switch(Names.Blank), 02, profile.Older ? null : 355),
        Item(Setting.Switch(Names.Freeze, 1, profile.Unfreeze), 04, null),
        Item(Setting.Level(Names.Brightness, profile.Picture.Min, profile.Picture.Max), 21, 125).Setup(),
        Item(Setting.Level(Names.Contrast, profile.Picture.Min, profile.Picture.Max), 22, 126).Setup(),
        Row.Hours(Names.LampHours, () => Ask(108, text => Reply.Of(Names.LampHours, text.Length <= 5 ? Ascii.Count(text) : null))),
        Row.Faults(ReadPower).FromCode(),
        Text(151, Names.Model),
        Text(122, "firmware"),
        .. profile.Older ? [] : (Row[])[Text(353, Names.SerialNumber).FromCode()],
    ];

    // A prompt may stand before any line, even several times.
    private static string Line(ReadOnlySpan<byte> frame) => Ascii.Line(frame[(frame.LastIndexOf((byte)'>') + 1)..]);

    private static int? Info(string line) => line.After("INFO") is { } code ? Ascii.Number(code) : null;

    private Reply ReportFaults(string[] faults) => Reply.Of(Names.Faults, Value.Of(faults)) with { Learn = () => _faults = faults };

    private Request Exchange(int command, string value, Func<string?, Reply?> read) =>
        new(Ascii.Bytes($"~{options.Address ?? 0:00}{command:00} {value}\r"), frame => Line(frame) switch
        {
            var line when line.After("OK") is { } answer => read(answer),
            var line when line.Ends("F") => Reply.Declined("the command failed, or this model lacks it"),
            var line when line.Ends("P") => read(null),
            _ => null,
        });

    private Request Order(int command, string value) => Exchange(command, value, answer => answer is null ? Reply.Ok : null);

    // Some models send P first, and the value on a second line.
    private Request Ask(int command, Func<string, Reply?> read) => Exchange(command, "1", answer => answer is null ? null : read(answer));

    private Request Number(int command, Func<int, Reply?> read) => Ask(command, text => Ascii.Number(text) is { } number ? read(number) : null);

    private Row Item(Setting<int> setting, int set, int? get) => get is { } query
        ? setting.ToRow(() => Number(query, setting.Report), code => Order(set, $"{code}"))
        : setting.ToRow(code => Order(set, $"{code}"));

    private Row Text(int command, string name) => Row.Identity(name, () => Ask(command, text => Reply.Of(name, Ascii.Label(text))).Optional());

    private Request ReadPower() => Number(124, state => state is 0 or 1 or 2 ? ReportFaults(_faults).With(Names.Power, Value.Of(state == 1)) : null);

    private Request SwitchPower(int on) =>
        (on == 1 && options.Password is { } pin ? Order(0, $"1 ~{pin.Text}") with { Secret = ^(pin.Text.Length + 1)..^1 } : Order(0, $"{on}"))
            .Within(12);

    // An input is offered only with the number by which it is reported, or it could never be confirmed.
    private Row Input() => Setting.Choice(Names.Input, profile.Inputs.Only([.. profile.InputReplies.Names]))
        .ToRow(() => Number(121, code => Reply.Of(Names.Input, profile.InputReplies.ValueOf(code))), code => Order(12, $"{code}").Within(5)).FromCode();
}
