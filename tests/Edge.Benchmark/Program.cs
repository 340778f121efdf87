using System.CommandLine;
using Edge.Benchmark.Chaos;

RootCommand root = [ChaosCommand.Create()];
return await root.Parse(args).InvokeAsync();
