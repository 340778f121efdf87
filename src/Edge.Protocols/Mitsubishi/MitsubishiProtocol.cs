using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.Mitsubishi;

internal sealed class MitsubishiProtocol() : ProfiledProtocol<MitsubishiProfile>(MitsubishiProfile.All)
{
    public override string Id => "mitsubishi";

    public override string Title => "Mitsubishi projectors";

    public override string Manufacturer => "Mitsubishi";

    public override SerialSettings Serial => new(9600);

    public override IReadOnlyList<int> NetworkPorts => [63007];

    // Only later models answer the first, and only they can tell their name.
    public override IReadOnlyList<DriverOptions> ProbeOptions => [new() { Model = "UD740U" }, new() { Model = "XL8U" }];

    public override IReadOnlyList<string> Notes =>
    [
        "The projector repeats a command whether or not it obeys, so every setting is read back.",
        "Power cannot be reversed for a minute; a command waits until the projector allows it.",
        "blank mutes picture and sound together. While it is on, an XL8U takes no input change or setting.",
        "An XL8U freezes only by the key freeze, which toggles.",
        "On the network port the factory password is admin, and STANDBY MODE must be STANDARD or LAN.",
        "The order of the four arrow keys is not confirmed.",
    ];

    protected override Driver Create(MitsubishiProfile profile, DriverOptions options) =>
        new MitsubishiDriver(profile, new(options.Network ? options.Password : null));
}
