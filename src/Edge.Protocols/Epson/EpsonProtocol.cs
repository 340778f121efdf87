using System.Text;
using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.Epson;

internal sealed class EpsonProtocol() : ProfiledProtocol<Profile>(new Profile(Profile.Generic, "*"))
{
    private static readonly CodeOption<int> Selecting = CodeOption.Hex(CodeOption.Selecting, "dvi=A0, computer1=11");

    // A computer socket has further codes that force RGB, component or automatic detection.
    private static readonly CodeTable<int> Inputs = new()
    {
        { "computer1", 0x10 }, { "computer1", 0x11 }, { "computer1", 0x14 }, { "computer1", 0x1F },
        { "computer2", 0x20 }, { "computer2", 0x21 }, { "computer2", 0x24 }, { "computer2", 0x2F },
        { "hdmi1", 0x30 }, { "hdmi2", 0xA0 }, { "hdbaset", 0x80 }, { "sdi1", 0x60 }, { "video1", 0x41 }, { "svideo", 0x42 },
        { "usb_display", 0x51 }, { "usb", 0x52 }, { "network", 0x53 }, { "mirroring1", 0x56 }, { "mirroring2", 0x59 },
    };

    public override string Id => "epson";

    public override string Title => "Epson projectors (ESC/VP21)";

    public override string Manufacturer => "Epson";

    public override SerialSettings Serial => new(9600);

    public override IReadOnlyList<int> NetworkPorts => [3629];

    public override IReadOnlyList<ProtocolOption> Options => [Selecting.Option];

    public override IReadOnlyList<string> Notes =>
    [
        "blank mutes picture and sound together; there is no sound mute.",
        "The menu's volume steps are spread over 0 to 255, so the value read back is the step at or below the one set.",
        "On the network port, set Standby Mode to Communication On. Command Communication: Protected is not supported.",
        "With the projector's password protection active, little but power works.",
    ];

    protected override Driver Create(Profile profile, DriverOptions options) =>
        options.Password is { } password && Encoding.UTF8.GetByteCount(password.Text) > EpsonCodec.PasswordLength
            ? throw new ArgumentException($"An Epson password has at most {EpsonCodec.PasswordLength} characters.")
            : new EpsonDriver(new(options.Network, options.Password), Selecting.Amend(Inputs, options));
}
