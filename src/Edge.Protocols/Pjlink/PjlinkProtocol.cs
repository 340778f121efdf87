using System.Security.Cryptography;
using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.Pjlink;

internal sealed class PjlinkProtocol() : ProfiledProtocol<Profile>(new(Profile.Generic, "*"), new("class1"))
{
    private static readonly CodeOption<string> Selecting = new(
        CodeOption.Selecting, "codes", "dvi=31, hdmi1=32", text => PjlinkDriver.IsInputCode(text) ? [text.ToUpperInvariant()] : []);

    private static readonly CodeTable<string> Inputs = new()
    {
        { "computer1", "11" }, { "computer2", "12" }, { "computer3", "13" }, { "video1", "21" }, { "video2", "22" }, { "video3", "23" },
        { "hdmi1", "31" }, { "hdmi2", "32" }, { "hdmi3", "33" }, { "hdmi4", "34" }, { "usb", "41" }, { "network", "51" }, { "network2", "52" },
    };

    public override string Id => "pjlink";

    public override string Title => "Networked projectors and displays of any make (PJLink classes 1 and 2)";

    public override string Manufacturer => "PJLink";

    public override SerialSettings? Serial => null;

    public override IReadOnlyList<int> NetworkPorts => [4352];

    public override IReadOnlyList<ProtocolOption> Options => [Selecting.Option];

    public override IReadOnlyList<string> Notes =>
    [
        "Which socket a code means is up to the model. The reading inputs lists the codes, and input_codes names them.",
        "The login uses SHA-256 where the device offers it, and MD5 otherwise.",
        "Volume only steps, and there is no brightness or contrast. The model class1 leaves out what needs class 2.",
        "The connection stays open, and many devices serve only one. Class 2's UDP notices and search are not used.",
    ];

    protected override Driver Create(Profile profile, DriverOptions options) => new PjlinkDriver(
        new(options.Password, () => RandomNumberGenerator.GetBytes(16)), Selecting.Amend(Inputs, options), class2: profile.Name == Profile.Generic);
}
