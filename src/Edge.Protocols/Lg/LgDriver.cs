using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.Lg;

/// <summary>Commands from the owner's manuals of the 49SH7DB, 55EF5C and 42LK550.</summary>
internal sealed class LgDriver(LgProfile profile, LgCodec codec) : TableDriver
{
    private const string PanelHours = "panel_hours";
    private const string Temperature = "temperature";
    private const string ScreenCheck = "screen_check";
    private const int AllWell = 0x07;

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

    // Power-on is acknowledged only when start-up has finished. For sound, 00 is muted.
    protected override IEnumerable<Row> Rows() =>
    [
        Item("ka", Setting.Switch(Names.Power)) with { Write = on => codec.Order("ka", on.IsOn ? 1 : 0).Within(on.IsOn ? 20 : 5) },
        Item("xb", Setting.Choice(Names.Input, profile.Inputs)).Affecting(Names.Signal) with
        {
            Write = input => codec.Order("xb", profile.Inputs.CodeOf(input)).ThenPause(2),
        },
        Item("kf", Setting.Level(Names.Volume, 0, 100)).FromCode(),
        Item("ke", Setting.Switch(Names.Mute, 0, 1)).FromCode(),
        Item("kd", Setting.Switch(Names.Blank)),
        Item("mg", Setting.Level("backlight", 0, 100)).Setup(),
        Item("kh", Setting.Level(Names.Brightness, 0, 100)).Setup().FromCode(),
        Item("kg", Setting.Level(Names.Contrast, 0, 100)).Setup(),
        .. profile.IsTv ? [] : Signage(),
    ];

    private Row[] Signage() =>
    [
        Item("fw", Setting.Switch("wake_on_lan")).Setup().FromCode(),
        Row.Signal(() => Check(0x02, present => Reply.Of(Names.Signal, Value.Of(present == 1)))),
        Row.Faults(() => Check(0x07, state => Reply.Of(Names.Faults, Value.Of(state == AllWell ? [] : (string[])["temperature sensor"]))).Optional()),
        Row.Reading(ScreenCheck, ReadingType.Text, () =>
            Check(0x10, state => Reply.Of(ScreenCheck, Value.Of(state == AllWell ? "ok" : "failed"))).Optional()),
        Row.Hours(PanelHours, () => Number("dl", hours => Reply.Of(PanelHours, Value.Of(hours))).Optional()),
        Row.Reading(Temperature, ReadingType.Number, () => Number("dn", degrees => Reply.Of(Temperature, Value.Of(degrees))).Optional(), unit: "°C")
            .FromCode(),
        Text("fv", Names.Model).Unconfirmed(), Text("fy", Names.SerialNumber), Text("fz", "firmware"),
        Setting.Level("pm_mode", 0, 5).ToRow(mode => codec.Order("sn", 0x0C, mode)).Service().FromCode(),
        Row.Action("reboot", () => codec.Order("ka", 0x02).ThenPause(15)).Service(),
    ];

    private Request Number(string letters, Func<int, Reply?> read) =>
        codec.Exchange(letters, text => Ascii.HexNumber(text) is { } number ? read(number) : null, LgCodec.Query);

    private Row Item(string letters, Setting<int> setting) => setting.ToRow(
        () => Number(letters, code => setting.Name == Names.Power && code > 1 ? null : setting.Report(code)),
        code => codec.Order(letters, code));

    // The reply repeats the selector.
    private Request Check(int selector, Func<int, Reply> read) => codec.Exchange(
        "sv",
        text => text.Length == 4 && Ascii.HexNumber(text) is { } both && both >> 8 == selector ? read(both & 0xFF) : null,
        selector,
        LgCodec.Query);

    private Row Text(string letters, string name) =>
        Row.Identity(name, () => codec.Exchange(letters, text => Reply.Of(name, text.Length > 4 ? Ascii.Label(text) : null), LgCodec.Query).Optional());
}
