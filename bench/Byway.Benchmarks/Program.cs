using System.Reflection;
using BenchmarkDotNet.Running;
using Byway.Benchmarks;

// "job NAME ARGS" serves bench/compare. Anything else goes to BenchmarkDotNet.
var assembly = typeof(JobAttribute).Assembly;
if (args is ["job", var name, .. var rest])
{
    assembly
        .GetTypes()
        .SelectMany(type => type.GetMethods())
        .Single(method => method.GetCustomAttribute<JobAttribute>()?.Name == name)
        .CreateDelegate<Action<string[]>>()(rest);
}
else
{
    BenchmarkSwitcher.FromAssembly(assembly).Run(args);
}
