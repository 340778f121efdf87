using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.Lg;

/// <summary>Commands from the owner's manuals of the 49SH7DB, 55EF5C, 42LS75A, M4716C, 42LK550 and 55LN549E.</summary>
internal sealed class LgDriver(LgProfile profile, LgCodec codec, LgInputs inputs) : TableDriver
{
    private const string PanelHours = "panel_hours";
    private const string Temperature = "temperature";
    private const string ScreenCheck = "screen_check";
    private const int AllWell = 0x07;

    // The last is "video mute": no picture, but menus still show.
    private static readonly CodeTable<int> ScreenMutes = new() { { "off", 0x00 }, { "on", 0x01 }, { "on", 0x10 } };

    // The manuals call auto "set by program", and native "just scan".
    private static readonly CodeTable<int> Aspects = new() { { "4:3", 0x01 }, { "16:9", 0x02 }, { "zoom", 0x04 }, { "auto", 0x06 }, { "native", 0x09 } };

    public override Timing Timing { get; } = new()
    {
        Gap = TimeSpan.FromMilliseconds(100),
        Timeout = TimeSpan.FromSeconds(2),
        WarmUp = TimeSpan.FromSeconds(10),
        CoolDown = TimeSpan.FromSeconds(5),
        SilentStandby = profile.IsTv,
    };

    public override string StandbyHint => "set PM Mode to Screen Off Always, since a deeper standby can switch the control port off";

    public override Scan Frame(ReadOnlySpan<byte> received) => LgCodec.Frame(received);

    protected override IEnumerable<Row> Rows() =>
    [
        Setting.Switch(Names.Power).ToRow(() => codec.AskNumber("ka", ReportPower), SwitchPower),
        new Row(inputs.Control, inputs.Read, inputs.Select).Affecting(Names.Signal, Names.Blank, Names.Mute),
        Item("kf", Percent(Names.Volume)).Affecting(Names.Mute),
        Item("ke", Setting.Switch(Names.Mute, on: 0, off: 1)),
        Item("kd", Setting.Switch(Names.Blank) with { Decode = ScreenMutes.ValueOf }),
        Item("mg", Percent("backlight")).Setup(),
        Item("kh", Percent(Names.Brightness)).Setup(),
        Item("kg", Percent(Names.Contrast)).Setup(),
        Item("ki", Percent(Names.Color)).Setup(),
        Item("kj", Percent(Names.Tint)).Setup(),
        Item("kk", Percent(Names.Sharpness)).Setup(),
        Item("kc", Setting.Choice(Names.Aspect, Aspects)).Setup(),
        .. profile.IsTv ? [] : SignageRows(),
    ];

    private static Setting<int> Percent(string name) => Setting.Level(name, 0, 100);

    private static Reply? ReportPower(int code) => code is 0 or 1 ? Reply.Of(Names.Power, Value.Of(code == 1)) : null;

    private static Reply ReportSensors(int state)
    {
        string[] faults = state == AllWell ? [] : ["temperature sensor"];
        return Reply.Of(Names.Faults, Value.Of(faults));
    }

    private static Reply ReportScreen(int state) => Reply.Of(ScreenCheck, Value.Of(state == AllWell ? "ok" : "failed"));

    private Row[] SignageRows() =>
    [
        Item("fw", Setting.Switch("wake_on_lan")).Setup().FromImplementation(),
        Row.Signal(() => AskStatus(0x02, present => Reply.Of(Names.Signal, Value.Of(present == 1)))),
        Row.Faults(() => AskStatus(0x07, ReportSensors).Optional()),
        Row.Reading(ScreenCheck, ReadingType.Text, () => AskStatus(0x10, ReportScreen).Optional()),
        Row.Hours(PanelHours, () => AskReading("dl", PanelHours)),
        Row.Reading(Temperature, ReadingType.Number, () => AskReading("dn", Temperature), unit: "°C"),
        Identity("fv", Names.Model).Unconfirmed(),
        Identity("fy", Names.SerialNumber),
        Identity("fz", Names.Firmware),
        Setting.Level("pm_mode", 0, 5).ToRow(mode => codec.Order("sn", 0x0C, mode)).Service().FromImplementation(),
        Row.Action("reboot", () => codec.Order("ka", 0x02).ThenPause(15)).Service(),
    ];

    // Power-on is acknowledged only when start-up has finished.
    private Request SwitchPower(int on) => codec.Order("ka", on).Within(on == 1 ? 20 : 5);

    private Row Item(string letters, Setting<int> setting) =>
        setting.ToRow(() => codec.AskNumber(letters, setting.Report), code => codec.Order(letters, code));

    private Request AskReading(string letters, string name) => codec.AskNumber(letters, number => Reply.Of(name, Value.Of(number))).Optional();

    // The reply repeats the selector before the state.
    private Request AskStatus(int selector, Func<int, Reply> read)
    {
        Reply? Read(string text)
        {
            var isForSelector = text.Length == 4 && Ascii.HexNumber(text[..2]) == selector;
            return isForSelector && Ascii.HexNumber(text[2..]) is { } state ? read(state) : null;
        }

        return codec.Exchange("sv", Read, selector, LgCodec.Query);
    }

    // On some sets these letters give a short code of another meaning.
    private Row Identity(string letters, string name)
    {
        Reply Read(string text) => Reply.Of(name, text.Length > 4 ? Ascii.Label(text) : null);
        return Row.Identity(name, () => codec.Exchange(letters, Read, LgCodec.Query).Optional());
    }
}
