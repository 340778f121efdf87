namespace Edge.Protocols.Custom;

public enum PartKind
{
    Literal,
    Value,
    Address,

    /// <summary>Bytes of a reply that do not matter.</summary>
    Skip,
}

/// <param name="Width">In bytes; 0 reaches up to the next literal, or to the end.</param>
/// <param name="Format">For a number. A value without one is a code or a text.</param>
public sealed record Part(PartKind Kind, int Width, string Bytes = "", NumberFormat? Format = null);

/// <summary>
/// A request to fill in, or a reply to recognise. Matching goes once from left to right and never goes back on a part,
/// so its time grows in step with the frame's length.
/// </summary>
/// <param name="Comparison">Text replies match in any letter case.</param>
public sealed record Template(IReadOnlyList<Part> Parts, StringComparison Comparison)
{
    public Part? Value => Parts.FirstOrDefault(part => part.Kind == PartKind.Value);

    /// <summary>Whether it has fixed bytes, by which its frames can be told from others.</summary>
    public bool IsAnchored => Parts.Any(part => part.Kind == PartKind.Literal);

    public string Fill(string value, int address) => string.Concat(Parts.Select(part => part.Kind switch
    {
        PartKind.Value => value,
        PartKind.Address => part.Format!.Write(address),
        _ => part.Bytes,
    }));

    /// <summary>The bytes in the value's place, empty if it has none; <c>null</c> if the content is something else.</summary>
    /// <param name="content">A frame without its checksum and terminator.</param>
    /// <param name="address">The address to expect; <c>null</c> for any.</param>
    public string? Match(string content, int? address)
    {
        var (at, value) = (0, "");
        for (var index = 0; index < Parts.Count; index++)
        {
            var part = Parts[index];
            var end = EndOf(index, content, at);
            if (end < at || end > content.Length || !Accepts(part, content.AsSpan(at..end), address))
            {
                return null;
            }

            value = part.Kind == PartKind.Value ? content[at..end] : value;
            at = end;
        }

        return at == content.Length ? value : null;
    }

    private int EndOf(int index, string content, int start) =>
        Parts[index].Width > 0 ? start + Parts[index].Width
        : index == Parts.Count - 1 ? content.Length
        : index == Parts.Count - 2 ? content.Length - Parts[^1].Width
        : content.IndexOf(Parts[index + 1].Bytes, start, Comparison);

    private bool Accepts(Part part, ReadOnlySpan<char> bytes, int? address) => part.Kind switch
    {
        PartKind.Literal => bytes.Equals(part.Bytes, Comparison),
        PartKind.Address => address is null || part.Format!.Read(bytes.ToString()) == address,
        _ => true,
    };
}
