# The installed tree and the .deb. Every path in them is relative, so the tree can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set_target_properties(tatebench tatefglm PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS tatebench)
install(TARGETS tatefglm EXPORT tatefglm INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES ../algorithms/api/tatefglm.h TYPE INCLUDE)

install(DIRECTORY ../harness/experiments ../harness/programs ../plots/templates ../examples
  DESTINATION ${CMAKE_INSTALL_DATADIR}/tatebench)
install(DIRECTORY ../docs/ TYPE DOC)
install(FILES tatebench.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
  RENAME tatebench)

# The manual page is made from --help, so that it cannot fall behind.
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(OUTPUT tatebench.1
    COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:tatebench> -DVERSION=${PROJECT_VERSION}
            -P ${CMAKE_CURRENT_SOURCE_DIR}/manual.cmake
    DEPENDS tatebench manual.cmake tatebench.1.in VERBATIM)
  add_custom_target(manual ALL DEPENDS tatebench.1)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/tatebench.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

file(RELATIVE_PATH PC_LIBDIR ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH PC_INCLUDEDIR
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(tatefglm.pc.in tatefglm.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/tatefglm.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/tatefglm)
write_basic_package_version_file(tatefglmConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT tatefglm NAMESPACE tatefglm:: FILE tatefglmConfig.cmake DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/tatefglmConfigVersion.cmake DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "tatebench maintainers" CACHE STRING "The Maintainer field of the .deb")
set(CPACK_PACKAGE_DESCRIPTION
  "Computes Groebner bases, normal forms and points in Tate algebras over Qp
and Fp((t)), and measures the time and the precision loss of each strategy.
Holds the program tatebench, the library libtatefglm with its header, and the
Python module tatefglm.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gnuplot-nox | gnuplot")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3 (>= 3.8), sagemath, valgrind")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_SOURCE_DIR}/prerm)
include(CPack)
