using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.NecMultisync;

internal sealed class NecMultisyncProtocol() : ProfiledProtocol<Profile>(new(Profile.Generic, "*"), new(Older, "V323 V463 V552 V652 V801"))
{
    private const string Older = "V423";

    private static readonly FlagOption OtherInputCode = new("input_by_1106", "true selects and reads the input by code 1106 in place of 0060.");

    public override string Id => "nec-multisync";

    public override string Title => "NEC and Sharp/NEC MultiSync large-format displays";

    public override string Manufacturer => "NEC";

    public override SerialSettings Serial => new(9600);

    public override IReadOnlyList<int> NetworkPorts => [7142];

    public override (int Min, int Max)? Addresses => (1, 100);

    public override IReadOnlyList<DriverOptions> ProbeOptions => [new(), FlagOption.AnyAddress.On];

    public override IReadOnlyList<ProtocolOption> Options => [FlagOption.AnyAddress.Option, OtherInputCode.Option];

    public override IReadOnlyList<string> Notes =>
    [
        "The address is the Monitor ID, 1 unless given.",
        "The display takes nothing for 15 s after a power change and 10 s after an input change; commands wait.",
        "Power-save standby counts as off. brightness is the black level; the panel's light is backlight.",
        "With a power-on delay set in the display, lengthen timing.warm_up by as much.",
    ];

    protected override Driver Create(Profile profile, DriverOptions options) => new NecMultisyncDriver(
        new(options.Address ?? (FlagOption.AnyAddress.In(options) ? null : 1)),
        older: profile.Name == Older, OtherInputCode.In(options) ? 0x1106 : 0x0060);
}
