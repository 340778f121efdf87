using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.SamsungMdc;

internal sealed class SamsungMdcProtocol() : ProfiledProtocol<Profile>(new(Profile.Generic, "*"), new(Older, "460UX 400DX 460DX"))
{
    // Its manual wants ID 0 sent as FF.
    private const string Older = "400UX";

    public override string Id => "samsung-mdc";

    public override string Title => "Samsung signage displays (MDC)";

    public override string Manufacturer => "Samsung";

    public override SerialSettings Serial => new(9600);

    public override IReadOnlyList<int> NetworkPorts => [1515];

    // FE reaches every display, but none replies.
    public override (int Min, int Max)? Addresses => (0, 0xFD);

    public override IReadOnlyList<DriverOptions> ProbeOptions => [new(), new() { Address = 1 }, new() { Model = Older }];

    public override IReadOnlyList<string> Notes =>
    [
        "The address is the display's ID, 0 unless given. If a display stays silent, try 1.",
        "With Network Standby off, a display that is off leaves the network. blank switches only the panel off.",
        "Secured Protocol (TLS with a PIN) is recognised but not supported; switch it off in the display's menu.",
        "Consumer TVs (Ex-Link) and Samsung's projectors speak other protocols.",
    ];

    protected override Driver Create(Profile profile, DriverOptions options) =>
        new SamsungMdcDriver(new((byte)(options.Address is null or 0 && profile.Name == Older ? 0xFF : options.Address ?? 0)), options.Network);
}
