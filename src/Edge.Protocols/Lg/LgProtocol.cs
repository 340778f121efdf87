using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.Lg;

internal sealed record LgProfile(string Name, string Kin, bool IsTv, CodeTable<int> Inputs) : Profile(Name, Kin);

internal sealed class LgProtocol() : ProfiledProtocol<LgProfile>(
    new(Profile.Generic, "*", false, new()
    {
        // A socket has one code for PC mode, which is sent, and one for DTV mode.
        { "hdmi1", 0xA0 }, { "hdmi1", 0x90 }, { "hdmi2", 0xA1 }, { "hdmi2", 0x91 },
        { "hdmi3", 0xA2 }, { "hdmi3", 0x92 }, { "hdmi3", 0xD2 }, { "hdmi3", 0xC2 },
        { "displayport", 0xD0 }, { "displayport", 0xC0 }, { "displayport2", 0xD1 }, { "displayport2", 0xC1 }, { "hdbaset", 0xD3 }, { "hdbaset", 0xC3 },
        { "dvi", 0x70 }, { "dvi", 0x80 }, { "slot", 0xA8 }, { "slot", 0x98 }, { "computer1", 0x60 }, { "component1", 0x40 }, { "video1", 0x20 },
        { "player", 0xE0 }, { "url_launcher", 0xE3 },
    }),
    new("tv", "OLED 42LK550", true, new()
    {
        { "hdmi1", 0x90 }, { "hdmi2", 0x91 }, { "hdmi3", 0x92 }, { "hdmi4", 0x93 },
        { "tv", 0x00 }, { "cable", 0x01 }, { "analog_tv", 0x10 }, { "analog_cable", 0x11 },
    }))
{
    private static readonly CodeOption<int> Selecting = CodeOption.Hex(CodeOption.Selecting, "hdmi1=90, hdmi3=D2");
    private static readonly FlagOption ShortData = new("short_data", "true sends data without a leading zero, as some small displays want.");

    public override string Id => "lg";

    public override string Title => "LG signage displays and TVs";

    public override string Manufacturer => "LG";

    public override SerialSettings Serial => new(9600);

    public override IReadOnlyList<int> NetworkPorts => [9761];

    public override (int Min, int Max)? Addresses => (1, 1000);

    public override IReadOnlyList<DriverOptions> ProbeOptions => [new(), FlagOption.AnyAddress.On];

    public override IReadOnlyList<ProtocolOption> Options => [Selecting.Option, FlagOption.AnyAddress.Option, ShortData.Option];

    public override IReadOnlyList<string> Notes =>
    [
        "The address is the Set ID as the menu shows it, 1 unless given.",
        "A signage panel leaves the network when off, unless PM Mode is Screen Off Always.",
        "With model: tv, silence in standby is taken as normal. Many TVs ignore power-on, and those from before about 2010 cannot change input.",
        "Volume and mute are refused while sound goes to the optical output.",
    ];

    protected override Driver Create(LgProfile profile, DriverOptions options) => new LgDriver(
        profile with { Inputs = Selecting.Amend(profile.Inputs, options) },
        new(options.Address ?? (FlagOption.AnyAddress.In(options) ? 0 : 1), ShortData.In(options), profile.IsTv));
}
