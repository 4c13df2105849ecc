import { checkedPrefix, INPUTS, OUTPUTS } from './names.js';

/** The Fortran 2003 module that declares the functions of the header with the same prefix. */
export function exportFortran(options: { readonly prefix?: string } = {}): string {
  const prefix = checkedPrefix(options.prefix);
  const [inputs, outputs] = [INPUTS.join(', '), OUTPUTS.join(', ')];
  return `module ${prefix}_interface
  implicit none
  interface
    subroutine ${prefix}_bounds(${inputs}, ${outputs}) &
        bind(C, name="${prefix}_bounds")
      use, intrinsic :: iso_c_binding, only: c_double
      real(c_double), value :: ${inputs}
      real(c_double), intent(out) :: ${outputs}
    end subroutine
    function ${prefix}_bounds_array(n, ${inputs}, ${outputs}) &
        result(invalid) bind(C, name="${prefix}_bounds_array")
      use, intrinsic :: iso_c_binding, only: c_double, c_size_t
      integer(c_size_t), value :: n
      real(c_double), dimension(n), intent(in) :: ${inputs}
      real(c_double), dimension(n), intent(out) :: ${outputs}
      integer(c_size_t) :: invalid
    end function
  end interface
end module
`;
}
