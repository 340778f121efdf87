using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Edge.EndToEnd.Tests.Harness;

namespace Edge.EndToEnd.Tests.Mqtt;

/// <summary>Writes <c>NAME.crt</c> and <c>NAME.key</c> for two authorities, "ca" and "stranger", and from the first for "localhost" and "lab".</summary>
internal static class Certificates
{
    public static void WriteTo(Scratch folder)
    {
        using var authority = Write(folder, "ca", issuer: null);
        Write(folder, "stranger", issuer: null).Dispose();
        Write(folder, "localhost", authority).Dispose();
        Write(folder, "lab", authority).Dispose();
    }

    private static X509Certificate2 Write(Scratch folder, string name, X509Certificate2? issuer)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(issuer is null, false, 0, critical: true));
        var now = DateTimeOffset.UtcNow;
        var certificate = issuer is null
            ? request.CreateSelfSigned(now.AddDays(-2), now.AddDays(2))
            : request.Create(issuer, now.AddDays(-1), now.AddDays(1), Guid.NewGuid().ToByteArray());
        folder.Write($"{name}.crt", certificate.ExportCertificatePem());
        folder.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem());
        return certificate;
    }
}
