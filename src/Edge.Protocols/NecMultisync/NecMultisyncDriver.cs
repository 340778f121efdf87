using Edge.Core;
using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.NecMultisync;

/// <summary>Codes and waits from NEC's External Control documents for the M, ME and UHD series, and from its SDK.</summary>
internal sealed class NecMultisyncDriver(NecMultisyncCodec codec, bool older, int inputCode) : TableDriver
{
    private const int PowerSeconds = 15;
    private const int InputSeconds = 10;
    private const int NoSignal = 0xB0;

    private static readonly CodeTable<int> Inputs = new()
    {
        { "hdmi1", 0x11 }, { "hdmi2", 0x12 }, { "hdmi3", 0x82 }, { "hdmi4", 0x83 }, { "displayport", 0x0F }, { "displayport2", 0x10 },
        { "displayport3", 0x80 }, { "dvi", 0x03 }, { "computer1", 0x01 }, { "computer2", 0x02 }, { "video1", 0x05 }, { "component1", 0x0C },
        { "slot", 0x0D }, { "compute_module", 0x88 }, { "player", 0x87 },
    };

    private static readonly CodeTable<int> Faults = new()
    {
        { "power supply", 0x70 }, { "power supply", 0x71 }, { "power supply", 0x72 }, { "power supply", 0x78 }, { "fan", 0x80 }, { "fan", 0x81 },
        { "fan", 0x82 }, { "backlight", 0x90 }, { "backlight", 0x91 }, { "temperature", 0xA0 }, { "dimmed by heat", 0xA1 },
        { "over the set temperature limit", 0xA2 }, { "log buffer", 0xD0 }, { "internal", 0xE0 }, { "internal", 0xE5 }, { "internal", 0xE7 },
    };

    // The M and ME series want over 600 ms between frames.
    public override Timing Timing { get; } = new()
    {
        Poll = TimeSpan.FromSeconds(older ? 2 : 6),
        Gap = TimeSpan.FromMilliseconds(older ? 100 : 620),
        Timeout = TimeSpan.FromSeconds(4),
        WarmUp = TimeSpan.FromSeconds(PowerSeconds),
        CoolDown = TimeSpan.FromSeconds(PowerSeconds),
    };

    public override string StandbyHint => "switch its ECO standby off and LAN POWER on, since either can silence the control port";

    public override Scan Frame(ReadOnlySpan<byte> received) => NecMultisyncCodec.Frame(received);

    protected override IEnumerable<Row> Rows() =>
    [
        Setting.Switch(Names.Power, "0001", "0004").ToRow(ReadPower, SwitchPower),
        Input(),
        Item(0x0062, Setting.Level(Names.Volume, 0, 100)),
        Item(0x008D, Setting.Switch(Names.Mute, 1, 2) with { Decode = code => Value.Of(code == 1) }),
        Item(0x10B6, Setting.Switch(Names.Blank, 1, 2)),
        Row.Keys<int>(new() { { "menu", 0x0020 } }, key => codec.Command($"C210{key:X4}03", "", _ => Reply.Ok)).FromCode(),
        .. older ? (Row[])[Setting.Switch("still_capture").ToRow(on => codec.Set(0x0276, on))] : [],
        Item(0x0010, Setting.Level("backlight", 0, 100)).Setup(),
        Item(0x0092, Setting.Level(Names.Brightness, 0, 100)).Setup(),
        Item(0x0012, Setting.Level(Names.Contrast, 0, 100)).Setup(),
        Row.Action("save_settings", () => codec.Command("0C", "000C", _ => Reply.Ok)).Setup().With(control => control with { Repeatable = true }),
        Row.Signal(Diagnose),
        Row.Faults(Diagnose),
        HalfHours(0x00FF, "panel_hours"),
        HalfHours(0x00FA, "total_hours"),
        Name("17", Names.Model),
        Name("16", Names.SerialNumber),
    ];

    // An extra 02 comes before the result. Modes 2 and 3 are power saving, with the picture off.
    private Request ReadPower() => codec.Command("01D6", "02", text =>
        text.Length != 14 || !text[2..4].Is("D6") ? null
        : text[..2] != "00" ? NecMultisyncCodec.NotSupported
        : Reply.Of(Names.Power, Value.Of(text[10..] == "0001")));

    private Request SwitchPower(string mode) => codec.Command("C203D6" + mode, "", text =>
        text.Length < 8 || !text[2..8].Is("C203D6") ? null : text[..2] == "00" ? Reply.Ok : NecMultisyncCodec.NotSupported)
            .Within(7).ThenPause(PowerSeconds);

    private Row Input()
    {
        var input = Setting.Choice(Names.Input, Inputs);
        return input.ToRow(
                () => codec.Get(inputCode, (_, code) => input.Report(code)),
                code => codec.Set(inputCode, code).Within(7).ThenPause(InputSeconds))
            .Affecting(Names.Signal, Names.Volume);
    }

    // The reply gives a level's true maximum.
    private Row Item(int code, Setting<int> setting) => setting.ToRow(
        () => codec.Get(code, (max, value) => setting.Report(value) with
        {
            Controls = setting.Control.Kind == ControlKind.Level && max > 0 ? [ControlNamed(setting.Name) with { Max = max }] : [],
        }).Optional(),
        value => codec.Set(code, value));

    private Row HalfHours(int code, string name) =>
        Row.Hours(name, () => codec.Get(code, (_, count) => Reply.Of(name, Value.Of(count / 2))).Optional()).FromCode();

    // Each letter is two hex digits.
    private Row Name(string code, string name) =>
        Row.Identity(name, () =>
            codec.Command("C2" + code, "C3" + code, text => Hex.Parse(text) is { } letters ? Reply.Of(name, Ascii.Label(letters)) : null));

    private Request Diagnose() => codec.Command("B1", "A1", text => Hex.Parse(text)?.Select(code => (int)code).ToList() is { } codes
        ? Reply.Of(Names.Faults, Value.Of(Faults.Faults(codes.Where(code => code != NoSignal)))).With(Names.Signal, Value.Of(!codes.Contains(NoSignal)))
        : null);
}
