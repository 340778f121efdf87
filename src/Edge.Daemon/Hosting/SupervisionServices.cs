using Microsoft.Extensions.DependencyInjection;

namespace Edge.Daemon.Hosting;

internal static class SupervisionServices
{
    public static IServiceCollection AddSupervision(this IServiceCollection services) => services;
}
