using Edge.Daemon.Config.Definitions;
using Edge.Daemon.Config.Yaml;
using Edge.Protocols.Custom;

namespace Edge.Daemon.Config;

/// <summary>Either the protocol that a definition describes, or every mistake in its file.</summary>
internal sealed record DefinitionFileResult(CustomProtocol? Protocol, IReadOnlyList<Mistake> Mistakes);

internal static class DefinitionFile
{
    public static DefinitionFileResult Load(string path)
    {
        var (definition, mistakes) = YamlFile.Load(path, DefinitionReader.Read);
        return new(definition is null ? null : new(definition), mistakes);
    }
}
