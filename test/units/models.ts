// Small models for `rescale`, each without its shocks and commands.

const GROWTH = `
  var c k y z; varexo e;
  parameters alpha beta delta sigma rho;
  alpha = 0.3; beta = 0.97; delta = 0.08; sigma = 3; rho = 0.8;
  model;
    {{ c^(-sigma) = beta*c(+1)^(-sigma)*(alpha*y(+1)/k + 1 - delta) }};
    {{ y = exp(z)*k(-1)^alpha }};
    {{ c + k = y + (1 - delta)*k(-1) }};
    {{ z = rho*z(-1) + e }};
  end;`;

export const GROWTH_CAPITAL = (0.3 / (1 / 0.97 - 0.92)) ** (1 / 0.7);

export const MODELS = {
  'growth from rough guesses': `${GROWTH}
    initval; [[ c = 0.5 ]]; [[ k = 1.5 ]]; [[ y = 2 ]]; [[ z = 0.1 ]]; end;`,

  'growth in closed form': `${GROWTH}
    steady_state_model;
      [[ z = 0 ]]; [[ k = (alpha/(1/beta - 1 + delta))^(1/(1 - alpha)) ]]; [[ y = k^alpha ]]; [[ c = y - delta*k ]];
    end;`,

  'labour, trade and static variables': `
    var c n k w r y i nx m a; varexo e u;
    model;
      {{ m = 1/c }};
      {{ m = 0.98*m(+1)*(r(+1) + 0.95) }};
      {{ w*m = 2*n^0.5 }};
      {{ w = 0.65*y/n }};
      {{ r = 0.35*y/k(-1) }};
      {{ y = a*k(-1)^0.35*n^0.65 }};
      {{ k = 0.95*k(-1) + i }};
      {{ nx = y - c - i }};
      {{ nx = 0.5*nx(-1) + u*y }};
      {{ log(a) = 0.9*log(a(-1)) + e }};
    end;
    initval;
      [[ c = 1 ]]; [[ n = 0.4 ]]; [[ k = 4 ]]; [[ w = 1 ]]; [[ r = 0.1 ]]; [[ y = 1 ]]; [[ i = 0.3 ]]; [[ m = 1 ]]; [[ a = 1.2 ]];
    end;`,

  'linear with constants': `
    var x p r v growth; varexo e u;
    model(linear);
      {{ x = 0.6*x(+1) + 0.4*x(-1) - 0.5*(r - p(+1) - 1) + u }};
      {{ p - 0.5 = 0.99*(p(+1) - 0.5) + 0.1*x }};
      {{ r = 0.7*r(-1) + 0.3*(1.5 + 1.8*(p - 0.5) + 0.2*x) + v }};
      {{ v = 0.5*v(-1) + e }};
      {{ growth = x - x(-1) + 0.4 }};
    end;`,

  'a unit root': `
    var level wage p x r; varexo e;
    model;
      {{ level = 0.7*level(-1) + (0.1 + 0.2)*level(-1) + p }};
      {{ wage = exp(level + x) }};
      {{ x = x(+1) - (r - p(+1) - 0.01) }};
      {{ p = 0.99*p(+1) + 0.2*(exp(x) - 1) }};
      {{ r = 0.01 + 1.5*p + e }};
    end;
    initval; [[ level = 0.3 ]]; [[ wage = 1 ]]; [[ r = 0.02 ]]; end;`,

  'long leads and lags': `
    var d q average news; varexo e u;
    model;
      {{ log(d) = 0.5*log(d(-1)) + 0.2*log(d(-3)) + 0.1 + news(-2) + u }};
      {{ news = e + 0.3*e(-1) }};
      {{ q = d + 0.5*q(+1) + 0.3*q(+3)*d/d(+2) }};
      {{ average = (q + q(-1) + q(-2))/3 }};
    end;
    initval; [[ d = 1 ]]; [[ q = 3 ]]; [[ average = 1 ]]; end;`,
};
