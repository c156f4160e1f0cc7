using Metergram.Compiler.Binding.Expressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Model;

namespace Metergram.Compiler.Binding;

/// <summary>Something with fields that is bound once, when it or one of its fields is first asked for.</summary>
internal sealed class Deferred<T>(Binder binder, NameScope scope, Func<T> bind)
    where T : class
{
    private T? result;
    private DefinitionException? failure;
    private bool isBinding;

    public T Value => Bound() ?? throw failure!;

    /// <summary>Lets expressions use a field of it by name.</summary>
    public void Offer(string name, Func<T, Field?> fieldOf) => scope.Add(name, use =>
        {
            if (isBinding)
            {
                throw use.Error(Problem.BrokenReference, $"'{name}' is needed to work out itself");
            }

            Field? field = Bound() is { } whole ? fieldOf(whole) : null;
            return field ?? throw use.Error(Problem.BrokenReference, $"'{name}' has errors of its own, or no value");
        });

    private T? Bound()
    {
        if (result is null && failure is null)
        {
            isBinding = true;
            try
            {
                result = binder.Within(scope, bind);
            }
            catch (DefinitionException error)
            {
                failure = error;
            }

            isBinding = false;
        }

        return result;
    }
}
